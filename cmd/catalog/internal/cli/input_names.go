package cli

import (
	"path/filepath"
	"strings"
)

// nameByPath renames the files that would share a name. It tries, in turn, each one's path
// below its folder, that with its extension, and its whole path as given. A file whose name
// is its own keeps it.
func nameByPath(files []ModelFile) {
	for _, rename := range []func(ModelFile) string{
		func(f ModelFile) string { return strings.TrimSuffix(f.inFolder, filepath.Ext(f.inFolder)) },
		func(f ModelFile) string { return f.inFolder },
		func(f ModelFile) string { return filepath.Clean(f.Path) },
	} {
		for i := range clashes(files) {
			if files[i].inFolder != "" {
				files[i].Name = filepath.ToSlash(rename(files[i]))
			}
		}
	}
}

// clashes gives, for the index of each file whose name a different file has too, the path of that file.
func clashes(files []ModelFile) map[int]string {
	pathsByName := map[string][]string{}
	for _, f := range files {
		if f.err == nil {
			pathsByName[f.Name] = append(pathsByName[f.Name], f.Path)
		}
	}
	rivals := map[int]string{}
	for i, f := range files {
		for _, other := range pathsByName[f.Name] {
			if other != f.Path && !sameFile(other, f.Path) {
				rivals[i] = other
				break
			}
		}
	}
	return rivals
}
