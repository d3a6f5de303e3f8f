package view

import (
	"strings"
	"testing"
)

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
