package local

import (
	"archive/zip"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// The contents of a release's folder in the cache.
const (
	libDir       = "lib"
	manifestFile = "manifest"
)

// jarsIn returns the names of the jars in a folder, in order. There are none if it cannot be read.
func jarsIn(lib string) []string {
	jars, _ := fs.Glob(os.DirFS(lib), "*.jar") // the pattern is well formed
	return jars
}

// manifest lists the sum, size and name of each jar. The sum guards against accidents, and is
// quick enough to check at every start.
func manifest(dir string) (string, error) {
	var list strings.Builder
	for _, jar := range jarsIn(filepath.Join(dir, libDir)) {
		file, err := os.Open(filepath.Join(dir, libDir, jar))
		if err != nil {
			return "", err
		}
		sum := crc32.NewIEEE()
		size, err := io.Copy(sum, file)
		file.Close()
		if err != nil {
			return "", err
		}
		fmt.Fprintf(&list, "%08x %d %s\n", sum.Sum32(), size, jar)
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

// checkJars reads every jar through, which checks the sum of each file in it.
func checkJars(lib string) error {
	jars := jarsIn(lib)
	if len(jars) == 0 {
		return errors.New("it holds no jar")
	}
	for _, jar := range jars {
		if err := checkJar(filepath.Join(lib, jar)); err != nil {
			return fmt.Errorf("%s: %w", jar, err)
		}
	}
	return nil
}

func checkJar(path string) error {
	jar, err := zip.OpenReader(path)
	if err != nil {
		return err
	}
	defer jar.Close()
	for _, file := range jar.File {
		content, err := file.Open()
		if err != nil {
			return err
		}
		_, err = io.Copy(io.Discard, content)
		content.Close()
		if err != nil {
			return err
		}
	}
	return nil
}
