package main

import (
	"os/exec"
	"regexp"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// The scripts get $ID, that of the rule by which "bind AB" closes a triangle, and its $START.
func TestDraw(t *testing.T) {
	rules, err := exec.Command("catalog", "refine", "../../testdata/triangles.ka").Output()
	match := regexp.MustCompile(`'bind AB (\w+)'.*'t'`).FindSubmatch(rules)
	if match == nil {
		t.Fatalf("no rule closes a triangle (%v) in\n%s", err, rules)
	}
	runScripts(t, "draw", func(env *testscript.Env) error {
		env.Setenv("ID", string(match[1]))
		env.Setenv("START", string(match[1][:6]))
		return nil
	})
}
