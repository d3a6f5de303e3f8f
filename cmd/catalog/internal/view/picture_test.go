package view

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/catalog/catalog/schema/sitegraph"
)

// contactOf builds a contact graph from texts such as "A: x, y~u~p".
func contactOf(agents ...string) *sitegraph.ContactGraph {
	var signatures []sitegraph.Signature
	for _, agent := range agents {
		name, sites, _ := strings.Cut(agent, ": ")
		signature := sitegraph.Signature{Name: name}
		for site := range strings.SplitSeq(sites, ", ") {
			if site != "" {
				parts := strings.Split(site, "~")
				signature.Sites = append(signature.Sites, sitegraph.SiteSignature{Name: parts[0], States: parts[1:]})
			}
		}
		signatures = append(signatures, signature)
	}
	return sitegraph.NewContactGraph(signatures)
}

func must(t *testing.T) func(*Picture, error) *Picture {
	return func(p *Picture, err error) *Picture {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return p
	}
}

var small = contactOf("A: x, y, z, f~u~p", "B: x, y", "R: s, s")

func graph(t *testing.T, text string, like *sitegraph.Graph) *sitegraph.Graph {
	t.Helper()
	g, err := sitegraph.Parse(small, text, like)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func sides(t *testing.T, left, right string) Sides {
	t.Helper()
	g := graph(t, left, nil)
	return Sides{Left: g, Right: graph(t, right, g)}
}

// count returns how many elements of a class have an attribute of a value.
func count(elements []element, class, attribute, value string) (n int) {
	for _, e := range withClass(elements, class) {
		if e.attributes[attribute] == value {
			n++
		}
	}
	return n
}

func TestEachKindOfLinkShows(t *testing.T) {
	for text, want := range map[string]map[string]int{
		"A()":                             {"agent": 1, "site": 0},
		"A(f{p}, x[.], y[_], z[x.B])":     {"site": 4, "state": 1, "free": 1, "wildcard": 1, "partner": 1, "bond": 0},
		"A(x[1], y[1])":                   {"agent": 1, "bond": 1},
		"A(x[1], y[2]), B(x[1], y[2])":    {"agent": 2, "bond": 2},
		"R(s#1[1], s#2[.]), A(x[1]), B()": {"agent": 3, "site": 3, "bond": 1, "free": 1},
	} {
		svg := must(t)(DrawPattern(graph(t, text, nil))).File(text)
		checkTidy(t, svg)
		for class, n := range want {
			got := len(withClass(parse(t, svg), class))
			if got != n {
				t.Errorf("%s has %d of %s, want %d", text, got, class, n)
			}
		}
	}
}

func TestDoubleBondsDoNotCross(t *testing.T) {
	for _, text := range []string{"A(x[1], y[2]), B(x[1], y[2])", "A(x[1], y[2]), B(x[2], y[1])"} {
		for _, bond := range withClass(parse(t, must(t)(DrawPattern(graph(t, text, nil))).Inline("")), "bond") {
			points := bond.points()
			rise := points[0][1] - points[len(points)-1][1]
			if rise*rise > 1 {
				t.Errorf("a bond of %s rises by %g", text, rise)
			}
		}
	}
}

func TestRuleTellsChangeFromGeneratorFromContext(t *testing.T) {
	generator := sides(t, "A(f{p}, x[.]), B(x[.])", "A(f{p}, x[1]), B(x[1])")
	rule := sides(t, "A(f{p}, x[.], y[2]), B(x[.], y[.]), R(s#1[2])", "A(f{p}, x[1], y[2]), B(x[1], y[.]), R(s#1[2])")
	svg := must(t)(DrawRule(rule, generator, true)).File("rule")
	checkTidy(t, svg)
	elements := parse(t, svg)
	got := []int{
		count(elements, "bond", "stroke", changedInk), count(elements, "free", "stroke", changedInk),
		count(elements, "bond", "stroke", contextInk), count(elements, "free", "stroke", contextInk),
		count(elements, "agent", "fill-opacity", "0.3"), count(elements, "outline", "stroke", "currentColor"),
	}
	want := []int{1, 2, 2, 2, 2, 2}
	if !slices.Equal(got, want) {
		t.Errorf("marks are %v, want %v", got, want)
	}
	agents := withClass(elements, "agent")
	for i := range 3 {
		for _, axis := range []string{"cx", "cy"} {
			off := agents[i+3].number(axis) - agents[i].number(axis) - agents[3].number(axis) + agents[0].number(axis)
			if off*off > 0.1 {
				t.Errorf("agent %d is out of place on the right by %g", i, off)
			}
		}
	}
}

func TestCompartmentsStayInsideTheirDiscs(t *testing.T) {
	rule := sides(t, "A(x[1], f{p}), B(x[1]), A(y[.])", "A(x[1], f{p}), B(x[1]), .")
	rule.Locations = [2][]Location{
		{{Complex: "PM", Molecule: "EC"}, {Complex: "PM"}, {Molecule: "<b>"}},
		{{Complex: "Endosomal_membrane", Molecule: "EC"}, {Complex: "Endosomal_membrane"}, {}},
	}
	svg := must(t)(DrawNumberedRule(rule, rule, false)).File("rule")
	checkTidy(t, svg)
	elements := parse(t, svg)
	tags := withClass(elements, "compartment")
	if moved := count(elements, "compartment", "fill", changedInk); len(tags) != 7 || moved != 4 {
		t.Errorf("%d compartments, of which %d are marked; want 7 and 4", len(tags), moved)
	}
	for _, tag := range tags {
		for _, e := range withClass(elements, "agent", "site") {
			for _, p := range tag.points() {
				if inside := e.depth(p[0], p[1]) > 0; e.group == tag.group && inside != e.is("agent") {
					t.Fatalf("%v crosses %v in\n%s", tag, e, svg)
				}
			}
		}
	}
}

func TestRuleThatDeletesAnAgent(t *testing.T) {
	rule := sides(t, "A(x[1]), B(x[1])", "A(x[.]), .")
	svg := must(t)(DrawRule(rule, rule, false)).File("rule")
	checkTidy(t, svg)
	elements := parse(t, svg)
	marked := count(elements, "agent", "stroke", changedInk)
	hollow := count(elements, "agent", "fill", "none")
	if marked != 1 || hollow != 1 || len(withClass(elements, "site")) != 3 {
		t.Errorf("want B marked on the left and a bare outline on the right of\n%s", svg)
	}
}

func TestExtensionMarksWhatItsStepReveals(t *testing.T) {
	generator := sides(t, "A(f{u})", "A(f{p})")
	parent := graph(t, "A(f{u}, x[x.B], y[1]), R(s#1[1], s#2[.])", nil)
	child := graph(t, "A(f{u}, x[1], y[2]), B(x[1]), R(s#1[2], s#2[.])", nil)
	elements := parse(t, must(t)(DrawExtension(child, generator, parent)).Inline("step"))
	if count(elements, "bond", "stroke", revealedInk) != 1 || count(elements, "free", "stroke", revealedInk) != 0 {
		t.Error("want the bond to B marked alone, though R has a new number")
	}
}

func TestTooLargeIsRefused(t *testing.T) {
	names := make([]string, maxAgents+1)
	for i := range names {
		names[i] = fmt.Sprint("A", i)
	}
	var tooLarge *TooLargeError
	_, err := DrawContact(contactOf(names...))
	if !errors.As(err, &tooLarge) || tooLarge.Count != len(names) {
		t.Errorf("got %v", err)
	}
}

func TestContactDrawsARepeatedSiteOnce(t *testing.T) {
	contact := contactOf("L: r", "R: s, s, s")
	contact.AddBond(0, 1)
	contact.AddBond(1, 1)
	svg := must(t)(DrawContact(contact)).File("contact")
	checkTidy(t, svg)
	elements := parse(t, svg)
	bonds, loops := withClass(elements, "bond"), withClass(elements, "loop")
	if len(bonds) != 1 || len(loops) != 1 || !strings.Contains(svg, ">s ×3<") {
		t.Errorf("want one bond, one loop and s ×3 in\n%s", svg)
	}
}
