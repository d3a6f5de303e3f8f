// Package python finds the Python interpreter that has a given package, and reads a PySB
// model by running its file there.
//
// Reading a file runs all its code, so only a file that the user has named may be read.
package python

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	scripts "github.com/catalog/catalog/cmd/python"
	"github.com/catalog/catalog/schema/model"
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

// reply is what the exporter writes: the text, or else why there is none and where.
type reply struct {
	BNGL         string
	Cause        string
	Remedy       string
	File         string
	Line, Column int
}

// IsPySB reports whether a path has the extension of a Python file.
func IsPySB(path string) bool { return strings.EqualFold(filepath.Ext(path), ".py") }

// ReadPySB runs the file and returns its model as BNGL. What the file prints goes to messages.
// The source is named "PATH (as BNGL)", since its lines are not those of the file.
func ReadPySB(ctx context.Context, path string, messages io.Writer) (*model.Source, error) {
	_, interpreter, found := FindPackage(ctx, "pysb")
	if !found {
		return nil, model.Diagnostics{{
			Cause:  path + " is a Python file, and no Python with PySB was found to run it",
			Remedy: "Run `python3 -m pip install pysb`, or set CATALOG_PYTHON to an interpreter that has it.",
		}}
	}
	r, err := export(ctx, interpreter, path, messages)
	if err != nil {
		return nil, fmt.Errorf("running %s: %w", path, err)
	}
	if r.Cause != "" {
		return nil, model.Diagnostics{{Pos: r.position(), Cause: r.Cause, Remedy: r.Remedy}}
	}
	return model.ReadSource(path+" (as BNGL)", strings.NewReader(r.BNGL))
}

// export runs the exporter from a folder of its own, so that Python takes no file of the
// working folder for a module.
func export(ctx context.Context, interpreter, path string, messages io.Writer) (*reply, error) {
	folder, err := os.MkdirTemp("", "catalog-pysb")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	script, answer := filepath.Join(folder, "pysb_export.py"), filepath.Join(folder, "reply.json")
	if err := os.WriteFile(script, scripts.PySBExporter, 0o600); err != nil {
		return nil, err
	}
	cmd := exec.CommandContext(ctx, interpreter, "-B", script, path, answer)
	cmd.Stdout, cmd.Stderr = messages, messages
	if err := cmd.Run(); err != nil {
		return nil, errors.Join(ctx.Err(), err)
	}
	data, err := os.ReadFile(answer)
	if err != nil {
		return nil, errors.New("it ended Python before its model was read")
	}
	var r reply
	if err := json.Unmarshal(data, &r); err != nil {
		return nil, err
	}
	return &r, nil
}

func (r *reply) position() model.Pos {
	if r.File == "" {
		return model.Pos{}
	}
	text, _ := os.ReadFile(r.File) // without the text, the error only lacks its excerpt
	return model.Pos{Source: &model.Source{Name: r.File, Text: string(text)}, Line: r.Line, Column: r.Column}
}
