package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
)

// buildWheel builds the Python package around the program and the licences in folder.
// cmd/python/hatch_build.py reads the variables.
func buildWheel(folder, target string) (file, error) {
	output, err := os.MkdirTemp("", "catalog-wheel")
	if err != nil {
		return file{}, err
	}
	defer os.RemoveAll(output)
	cmd := exec.Command("python3", "-m", "pip", "wheel", "--quiet", "--no-deps", "--wheel-dir", output, "./cmd/python")
	cmd.Env = append(os.Environ(), "CATALOG_WHEEL_FROM="+folder, "CATALOG_WHEEL_TARGET="+target)
	cmd.Stdout, cmd.Stderr = os.Stderr, os.Stderr
	if err := cmd.Run(); err != nil {
		return file{}, err
	}
	entries, err := os.ReadDir(output)
	if err != nil {
		return file{}, err
	}
	if len(entries) != 1 {
		return file{}, errors.New("pip did not write exactly one file")
	}
	name := entries[0].Name()
	data, err := os.ReadFile(filepath.Join(output, name))
	return file{name: name, data: data}, err
}
