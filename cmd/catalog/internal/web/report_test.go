package web

import (
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/audit"
	"github.com/catalog/catalog/refine/diff"
)

func reportOf(t *testing.T, text string) *Report {
	t.Helper()
	m := testkit.Read(t, text)
	plan, err := refine.Refine(t.Context(), m, refine.Options{Steps: true})
	if err != nil {
		t.Fatal(err)
	}
	audited, err := audit.Audit(t.Context(), m, audit.Options{MaxSpecies: 100})
	if err != nil {
		t.Fatal(err)
	}
	return &Report{Name: "model", Model: m, Plan: plan, Audit: view.NewFindings(audited)}
}

// parsed is a page as a reader of markup sees it.
type parsed struct {
	elements []xml.StartElement
	text     string // with single spaces
}

// read writes a report and parses it. Each element must be closed, unless HTML says otherwise.
func read(t *testing.T, s *Report) parsed {
	t.Helper()
	var html, text strings.Builder
	if err := s.Write(t.Context(), &html); err != nil {
		t.Fatal(err)
	}
	closed := regexp.MustCompile(`<((?:meta|link|br|wbr)\b[^>]*)>`).ReplaceAllString(html.String(), "<$1/>")
	decoder := xml.NewDecoder(strings.NewReader(strings.ReplaceAll(closed, "<details open>", "<details>")))
	var page parsed
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			page.text = strings.Join(strings.Fields(text.String()), " ")
			return page
		}
		if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			page.elements = append(page.elements, token)
			if token.Name.Local == "td" {
				text.WriteString(" | ")
			}
		case xml.CharData:
			text.Write(token)
		}
	}
}

func (p parsed) values(attribute string) []string {
	var values []string
	for _, element := range p.elements {
		for _, a := range element.Attr {
			if a.Name.Local == attribute {
				values = append(values, a.Value)
			}
		}
	}
	return values
}

func (p parsed) says(t *testing.T, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if !strings.Contains(p.text, text) {
			t.Errorf("the page does not say %q", text)
		}
	}
}

// standsAlone checks that a page has no script, and refers to nothing but its own parts.
func (p parsed) standsAlone(t *testing.T) {
	t.Helper()
	for _, element := range p.elements {
		if slices.Contains([]string{"script", "img", "iframe", "form", "hr"}, element.Name.Local) {
			t.Errorf("the page has an element %s", element.Name.Local)
		}
	}
	if strings.Contains(p.text, "url(") || strings.Contains(p.text, "@import") || len(p.values("src")) > 0 {
		t.Error("the page asks for another file")
	}
	ids := slices.Sorted(slices.Values(p.values("id")))
	if len(slices.Compact(slices.Clone(ids))) != len(ids) {
		t.Errorf("an id is repeated in %v", ids)
	}
	for _, href := range p.values("href") {
		if href != "data:," && !slices.Contains(ids, strings.TrimPrefix(href, "#")) {
			t.Errorf("the link %q leads to no part of the page", href)
		}
	}
}

func example(t *testing.T, name string) string { return testkit.Text(t, "../../examples/"+name) }

// With K_drug = 0.1, f = 0.05 and g = 20, the drug's dissociation constants are K_drug for a
// monomer, K_drug·f for an empty dimer, and K_drug·g for the second site of a dimer.
func TestAReportSaysHowMuchWeakerTheSecondDrugBinds(t *testing.T) {
	page := read(t, reportOf(t, example(t, "paradox.bngl")))
	page.standsAlone(t)
	page.says(t,
		"2 molecule types 4 energy patterns 2 generators 7 mature extensions 6 refined rules",
		"cost −2.996 = ln(f)",
		"| −2.303 | 1 | 0.1 | 10 | reference",
		"| −5.298 | 1 | 0.005 | 200 | 20× tighter",
		"| 0.6931 | 1 | 2 | 0.5 | 20× weaker",
		"K(d,i) + I(k) <-> K(d,i!1).I(k!1) rates 1, 0.1",
		"2nd K.i is free · asked by pattern one")
}

func TestASiteThatCanBindNothingIsNoContext(t *testing.T) {
	s := reportOf(t, `%agent: A(x, s{u, p})
%agent: B(y)
'bind' A(x[./1], s{u}[.]), B(y[./1]) @ Arrhenius(0, 0)`)
	read(t, s).says(t, "Any context | 0 | 1 | 1 | 1 |")
}

func TestMarkupInNamesStaysText(t *testing.T) {
	const kinetic = `
%obs: '<i id=injected>' |A(s{p})|
%var: '<u id=injected>' 2
%init: 3 A()
'<s id=injected>' A(s{u}) <-> A(s{p}) @ '<u id=injected>', 1
`
	text := testkit.Text(t, "testdata/markup.ka")
	s := reportOf(t, text+kinetic)
	earlier := reportOf(t, testkit.Edit(t, text, "@ -2", "@ -3"))
	changed, err := diff.Plans(t.Context(), earlier.Plan, s.Plan)
	if err != nil {
		t.Fatal(err)
	}
	s.Name = "</title><p id=injected>"
	s.Files = []string{"private/<q id=injected>.ka"}
	s.Settings = []string{"<em id=injected>=1"}
	s.Version = &query.Version{Message: "<a id=injected>"}
	s.Since = &query.Diff{Before: query.Version{Model: "<dd id=injected>"}, Result: *changed}
	if len(s.Audit.Constraints) == 0 {
		t.Fatal("the model must give the audit a cycle to draw")
	}

	page := read(t, s)
	page.standsAlone(t)
	if slices.Contains(page.values("id"), "injected") {
		t.Error("a name became an element")
	}
	page.says(t, s.Name, "from <q id=injected>.ka", s.Settings[0], s.Version.Message, s.Since.Before.Model,
		`<img id=injected src=x> & "bond"`, "</title></svg><b id=injected>", "<script id=injected>/?#&%41",
		"<hr id=injected>", "<i id=injected>", "<u id=injected>", "<s id=injected>")
}

func TestWhatIsLeftOutIsCounted(t *testing.T) {
	s := reportOf(t, example(t, "paradox.bngl"))
	if strings.Contains(read(t, s).text, "Left out") {
		t.Error("nothing should be left out at the default limit")
	}
	s.Limit = 2
	page := read(t, s)
	page.standsAlone(t)
	page.says(t, "2 energy patterns, 2 refined rules, 1 observable, 4 parameters.",
		"Left out: 1 more, of 3.", "The first 2 of 3 rules")
}

func TestLargeGeneratorsShareThePictures(t *testing.T) {
	var uses []refine.Use
	for _, rules := range []int{5000, 10, 150, 5000} {
		uses = append(uses, refine.Use{Refinement: &refine.Refinement{Rules: make([]refine.Rule, rules)}})
	}
	if got, want := newBounds(0).drawnPerGenerator(uses), (maxDrawn-10)/3; got != want {
		t.Errorf("each generator may draw %d rules, want %d", got, want)
	}
}

func TestAHugeGeneratorKeepsItsPlainestContextAndItsCount(t *testing.T) {
	const sites = 13 // 8,192 rules, which is more than are ranked
	var signature, energies strings.Builder
	for i := range sites {
		fmt.Fprintf(&signature, ", s%d{u, p}", i)
		fmt.Fprintf(&energies, "%%energy: 'e%d' R(x{on}, s%d{p}) @ 1\n", i, i)
	}
	s := reportOf(t, "%agent: R(x{off, on}"+signature.String()+")\n"+energies.String()+
		"'flip' R(x{off/on}) @ Arrhenius(0, 0)")
	s.Limit = 2
	read(t, s).says(t, "8,190 refined rules", "Left out: 8,190 more, of 8,192.",
		"| 0 | 1 | 1 | 1 | reference", "| 1 | 1 | 2.718 | 0.3679 | 2.718× lower K")
}

// The generators are written with their agents in both orders, so that one is not canonical.
func TestALineageNumbersAgentsAsItsRuleDoes(t *testing.T) {
	for _, sides := range []string{"A(l[./1]), A(r[./1])", "A(r[./1]), A(l[./1])"} {
		s := reportOf(t, `%agent: A(l[r.A], r[l.A], s{u, p})
%energy: 'up' A(s{u}, r[1]), A(l[1], s{p}) @ 1
'bind' `+sides+" @ Arrhenius(0, 0)")
		use := s.Plan.Uses[0]
		v := newModelView(s.Model, s.Plan, links{}, nil)
		for _, rule := range v.plannedRules(use, use.Refinement.Rules) {
			var revealed []string
			for _, step := range rule.plannedLineage(indexSteps(use.Refinement)) {
				revealed = append(revealed, strings.Split(step.Says, "; ")...)
			}
			for clause := range strings.SplitSeq(rule.Title(), "; ") {
				if !slices.Contains(revealed, clause) {
					t.Errorf("%s: the lineage %q lacks %q", sides, revealed, clause)
				}
			}
		}
	}
}

func TestACancelledReportIsAnError(t *testing.T) {
	s := reportOf(t, example(t, "paradox.bngl"))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := s.Write(ctx, io.Discard); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
