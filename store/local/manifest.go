package local

import (
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"strings"
)

// The contents of a release's folder in the cache.
const (
	libDir       = "lib"
	manifestFile = "manifest"
)

// manifest lists the sum, size and name of each jar. The sum guards against accidents, and is
// quick enough to check at every start.
func manifest(dir string) (string, error) {
	jars, err := os.ReadDir(filepath.Join(dir, libDir))
	if err != nil {
		return "", err
	}
	var list strings.Builder
	for _, jar := range jars {
		if filepath.Ext(jar.Name()) != ".jar" {
			continue
		}
		file, err := os.Open(filepath.Join(dir, libDir, jar.Name()))
		if err != nil {
			return "", err
		}
		sum := crc32.NewIEEE()
		size, err := io.Copy(sum, file)
		file.Close()
		if err != nil {
			return "", err
		}
		fmt.Fprintf(&list, "%08x %d %s\n", sum.Sum32(), size, jar.Name())
	}
	return list.String(), nil
}

func writeManifest(dir string) error {
	list, err := manifest(dir)
	if err != nil {
		return err
	}
	return writeFile(filepath.Join(dir, manifestFile), list)
}

// matchesManifest reports whether dir holds exactly the jars that were fetched.
func matchesManifest(dir string) bool {
	list, err := manifest(dir)
	return err == nil && list != "" && list == readText(filepath.Join(dir, manifestFile))
}
