package main

import (
	"strings"
	"testing"
)

func TestTheVersionEndsInTheTimeOfTheCommit(t *testing.T) {
	for built, want := range map[string]string{
		"v0.0.0-20270102132805-c64b849c64b8":       "0.3.20270102132805",
		"v0.0.0-20271130000709-c64b849c64b8+dirty": "0.3.20271130000709",
		"(devel)": "0.3",
	} {
		if got := withCommitTime("0.3", built); got != want {
			t.Errorf("%s gives %s, want %s", built, got, want)
		}
	}
}

func TestTheChangelogStartsWithThisRelease(t *testing.T) {
	headings := headingLine.FindAllStringSubmatch(readPage(t, repositoryRoot+"/CHANGELOG.md"), 2)
	if got, want := headings[1][1], strings.TrimSpace(release); got != want {
		t.Errorf("the changelog starts with %s, and release.txt says %s", got, want)
	}
}
