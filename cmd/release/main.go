// Release builds the archives of a release. Run it in the root of a clone:
//
//	go run ./cmd/release
//
// Each archive has the program for one system, the manual, and the licences of the linked
// modules. Each system also gets a wheel of the Python package, which needs Python with pip.
// SHA256SUMS lists their checksums.
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

const defaultTargets = "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64"

// stampCommit makes go record the commit, from which the program takes its version.
const stampCommit = "-buildvcs=true"

// moduleTemplate makes go list print the path and the folder of each linked module.
const moduleTemplate = `{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}`

func main() {
	log.SetFlags(0)
	output := flag.String("o", "dist", "the `folder` to write to")
	targets := flag.String("targets", defaultTargets, "the `systems` to build for")
	flag.Parse()
	if flag.NArg() != 0 {
		log.Fatal("usage: release [-o FOLDER] [-targets OS/ARCH,...]")
	}
	if err := release(*output, strings.Split(*targets, ",")); err != nil {
		log.Fatal(err)
	}
}

func release(output string, targets []string) error {
	banner, err := goTool(nil, "run", stampCommit, "./cmd/catalog", "--version")
	if err != nil {
		return err
	}
	version := strings.TrimSpace(strings.TrimPrefix(banner, "catalog version"))
	if err := os.MkdirAll(output, 0o777); err != nil {
		return err
	}
	var sums strings.Builder
	for _, target := range targets {
		files, err := build(version, target)
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		for _, f := range files {
			if err := os.WriteFile(filepath.Join(output, f.name), f.data, 0o666); err != nil {
				return err
			}
			fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(f.data), f.name)
			fmt.Println(filepath.Join(output, f.name))
		}
	}
	return os.WriteFile(filepath.Join(output, "SHA256SUMS"), []byte(sums.String()), 0o666)
}

// goTool runs the go command with further variables, and returns what it prints.
func goTool(env []string, args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Env = append(os.Environ(), env...)
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	return string(out), err
}

// file is one file of a release.
type file struct {
	name string
	data []byte
}

// build returns the archive and the wheel for one system.
func build(version, target string) ([]file, error) {
	stage, err := os.MkdirTemp("", "catalog-release")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(stage)
	system, architecture, _ := strings.Cut(target, "/")
	env := []string{"CGO_ENABLED=0", "GOOS=" + system, "GOARCH=" + architecture}
	name := fmt.Sprintf("catalog_%s_%s_%s", version, system, architecture)
	folder := filepath.Join(stage, name)
	_, err = goTool(env, "build", stampCommit, "-trimpath", "-ldflags=-s -w", "-o", folder+string(filepath.Separator), "./cmd/catalog")
	if err != nil {
		return nil, err
	}
	modules, err := goTool(env, "list", "-deps", "-f", moduleTemplate, "./cmd/catalog")
	if err != nil {
		return nil, err
	}
	if err := addDocuments(folder, modules); err != nil {
		return nil, err
	}
	pack, extension := packTar, ".tar.gz"
	if system == "windows" {
		pack, extension = packZip, ".zip"
	}
	archive, err := pack(os.DirFS(stage))
	if err != nil {
		return nil, err
	}
	wheel, err := buildWheel(folder, target)
	if err != nil {
		return nil, fmt.Errorf("building the wheel: %w", err)
	}
	return []file{{name: name + extension, data: archive}, wheel}, nil
}

// addDocuments adds the manual, and the licences of the linked modules, which come
// as lines of a path and a folder.
func addDocuments(folder, modules string) error {
	copies := map[string]string{} // from a path in the archive to the file to put there
	for _, name := range []string{"README.md", "CHANGELOG.md", "LICENSE", "docker-compose.yml"} {
		copies[name] = name
	}
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(modules))) {
		path, dir, _ := strings.Cut(strings.TrimSpace(line), " ")
		entries, err := os.ReadDir(dir)
		if err != nil {
			return err
		}
		for _, entry := range entries {
			name := strings.ToUpper(entry.Name())
			if strings.HasPrefix(name, "LICEN") || strings.HasPrefix(name, "NOTICE") {
				copies[filepath.Join("licences", path, entry.Name())] = filepath.Join(dir, entry.Name())
			}
		}
	}
	for to, from := range copies {
		data, err := os.ReadFile(from)
		if err != nil {
			return err
		}
		if err := os.MkdirAll(filepath.Dir(filepath.Join(folder, to)), 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(folder, to), data, 0o666); err != nil {
			return err
		}
	}
	return os.CopyFS(filepath.Join(folder, "docs"), os.DirFS("docs"))
}
