// Package python finds the Python interpreter that has a given package, and reads a PySB
// model by running its file there.
//
// Reading a file runs all its code, so only a file that the user has named may be read.
package python

import (
	"context"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// locatePackage is a Python program that prints the folder of the package that it is given,
// and its own interpreter. It does not import the package, or look in the working folder.
// It prints JSON, which is ASCII whatever the code page.
const locatePackage = `import sys
sys.path = [entry for entry in sys.path if entry]
import importlib.util, json
folder = list(importlib.util.find_spec(sys.argv[1]).submodule_search_locations)[0]
print("\n" + json.dumps({"folder": folder, "python": sys.executable}))`

// FindPackage returns the folder of a Python package, and the first interpreter that has it.
func FindPackage(ctx context.Context, name string) (folder, interpreter string, found bool) {
	for _, program := range interpreters() {
		out, err := exec.CommandContext(ctx, program, "-c", locatePackage, name).Output()
		if err != nil {
			continue
		}
		// Python may print other lines as it starts.
		lines := strings.Split(strings.TrimSpace(string(out)), "\n")
		var reply struct{ Folder, Python string }
		if json.Unmarshal([]byte(lines[len(lines)-1]), &reply) == nil {
			return reply.Folder, reply.Python, true
		}
	}
	return "", "", false
}

// interpreters returns CATALOG_PYTHON, the Python beside this program, and python3 and python
// from the PATH. pip puts the program beside the interpreter of a virtual environment, which
// need not be active. Two in one folder count as one.
func interpreters() []string {
	names := []string{os.Getenv("CATALOG_PYTHON")}
	if program, err := os.Executable(); err == nil {
		folder := filepath.Dir(program)
		names = append(names, filepath.Join(folder, "python3"), filepath.Join(folder, "python"))
	}
	var paths, folders []string
	for _, name := range append(names, "python3", "python") {
		path, err := exec.LookPath(name)
		if err == nil && !slices.Contains(folders, filepath.Dir(path)) {
			paths = append(paths, path)
			folders = append(folders, filepath.Dir(path))
		}
	}
	return paths
}
