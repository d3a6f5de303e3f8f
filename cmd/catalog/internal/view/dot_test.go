package view

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

const samples = "../../../../testdata"

func read(path string) (*model.Model, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	source, err := model.ReadSource(path, file)
	if err != nil {
		return nil, err
	}
	return notation.Read(source)
}

func refined(t *testing.T, name string) *refine.Plan {
	t.Helper()
	m, err := read(filepath.Join(samples, name))
	if err != nil {
		t.Fatal(err)
	}
	plan, err := refine.Refine(t.Context(), m, refine.Options{Steps: true})
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func TestLineageIsATreeThatEndsInWhatIsCovered(t *testing.T) {
	plan := refined(t, "triangles.ka")
	use := plan.Uses[0]
	check := func(only *refine.Rule, mature int) {
		dot := LineageDOT(plan, use, only)
		edges := strings.Count(dot, " -> ")
		nodes := strings.Count(dot, " [label=") - edges
		if nodes != edges+1 || strings.Count(dot, "fillcolor") != mature {
			t.Errorf("want a tree with %d mature extensions, and got\n%s", mature, dot)
		}
		if strings.Count(dot, "asked by triangle") != edges {
			t.Errorf("the triangle asks every question, but not in\n%s", dot)
		}
	}
	check(nil, 8)
	for i, rule := range use.Refinement.Rules {
		check(&use.Refinement.Rules[i], len(rule.Covers))
	}
}

func TestContactDOTListsEachBondOnce(t *testing.T) {
	contact := contactOf("A: x, y~u~p", "B: x", "C")
	contact.AddBond(0, 2)
	contact.AddBond(1, 1)
	dot := ContactDOT(contact)
	for _, part := range []string{"s0 -- s2;", "s1 -- s1;", `s1 [label="y\n{p, u}"]`, "a2 [shape=point"} {
		if !strings.Contains(dot, part) {
			t.Errorf("no %s in\n%s", part, dot)
		}
	}
	if strings.Count(dot, " -- ") != 2 {
		t.Errorf("want two bonds in\n%s", dot)
	}
}

func TestDOTLabelsStayText(t *testing.T) {
	const name, quoted = "a\"]; \\N &lt;\n\\", `"a\"]; \\N &amp;lt; \\"`
	dot := ContactDOT(contactOf(name + ": " + name))
	if strings.Count(dot, quoted) != 2 {
		t.Errorf("want %s twice in\n%s", quoted, dot)
	}
}
