package main

import (
	_ "embed"
	"runtime/debug"
	"strings"

	gomodule "golang.org/x/mod/module"
)

// release is the number that heads CHANGELOG.md.
//
//go:embed release.txt
var release string

// packageVersion is set by the linker in a wheel, whose source may have no history.
var packageVersion string

// version returns the release and then the time of the commit, so that it grows with each
// commit and needs no tag. cmd/python/hatch_build.py gives the Python package the same.
func version() string {
	if packageVersion != "" {
		return packageVersion
	}
	moduleVersion := ""
	if info, ok := debug.ReadBuildInfo(); ok {
		moduleVersion = info.Main.Version
	}
	return withCommitTime(strings.TrimSpace(release), moduleVersion)
}

// withCommitTime appends the time in one of Go's pseudo-versions to a number. A build that
// had no history has no such version, and gets the number alone.
func withCommitTime(number, moduleVersion string) string {
	committed, err := gomodule.PseudoVersionTime(moduleVersion)
	if err != nil {
		return number
	}
	return number + "." + committed.Format(gomodule.PseudoVersionTimestampFormat)
}
