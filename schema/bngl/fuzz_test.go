package bngl_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// FuzzRead checks that any text is refused with diagnostics, or else is written back
// in a form that a second round keeps, and that rules mean the same when written
// from their graphs.
func FuzzRead(f *testing.F) {
	f.Add(everything)
	f.Add(block("reaction rules",
		"r: A(s,s,x~0!?) + A(s,x~0!+) <-> A(s!1,x~0!+).A(s!1,s,x~1!?) 1, -2^3 DeleteMolecules"))
	for _, c := range mistakes {
		f.Add(strings.ReplaceAll(declarations+block(c.block, c.line), "‸", ""))
	}
	f.Fuzz(func(t *testing.T, text string) {
		m, err := read(text)
		if err != nil {
			_, ok := errors.AsType[model.Diagnostics](err)
			if !ok || err.Error() == "" {
				t.Fatalf("got %T, want diagnostics", err)
			}
			return
		}
		first := written(t, m)
		requireEqual(t, "second round", written(t, mustRead(t, first)), first)
		for _, rule := range m.Rules {
			if rule.TextOnly == nil {
				rule.Text = ""
			}
		}
		for i, rule := range mustRead(t, written(t, m)).Rules {
			was := m.Rules[i]
			if !was.Left.HasRepeatedSites() && !was.Right.HasRepeatedSites() {
				requireEqual(t, bngl.FormatRule(was), meaning(rule), meaning(was))
			}
		}
	})
}

// meaning returns the canonical form of a rule, in which a site that nothing binds is free.
func meaning(rule *model.Rule) string {
	sides := []*sitegraph.Graph{rule.Left.Clone(), rule.Right.Clone()}
	for _, g := range sides {
		for a := range g.Len() {
			for s := range g.Contact().Sites(g.Type(a)) {
				site := g.At(a, s)
				if site.Link == sitegraph.Untested && len(g.Contact().Partners(s)) == 0 {
					site.Link = sitegraph.Free
				}
			}
		}
	}
	return sitegraph.CanonicalForm(sides...)
}
