package acceptance

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// canonicalSpecies gives the spellings of one species of a .net file one text. It
// shares no code with catalog's reader or canonical forms.
func canonicalSpecies(text string) string {
	prefix := ""
	if head, rest, found := strings.Cut(text, "::"); found {
		prefix, text = head, rest
	}
	if rest, fixed := strings.CutPrefix(text, "$"); fixed {
		prefix, text = prefix+"$", rest
	}
	var g speciesGraph
	bonds := map[string]int{}
	for molecule := range strings.SplitSeq(text, ".") {
		name, rest, _ := strings.Cut(molecule, "(")
		sites, compartment, _ := strings.Cut(rest, ")")
		m := g.add(name + "()" + compartment)
		for _, site := range strings.FieldsFunc(sites, func(r rune) bool { return r == ',' }) {
			parts := strings.Split(site, "!")
			s := g.add(parts[0])
			g.join(m, s)
			for _, bond := range parts[1:] {
				if other, seen := bonds[bond]; seen {
					g.join(s, other)
				}
				bonds[bond] = s
			}
		}
	}
	return prefix + g.least(ranks(g.labels))
}

// speciesGraph has a vertex for each molecule and each site.
type speciesGraph struct {
	labels     []string
	neighbours [][]int
}

func (g *speciesGraph) add(label string) int {
	g.labels = append(g.labels, label)
	g.neighbours = append(g.neighbours, nil)
	return len(g.labels) - 1
}

func (g *speciesGraph) join(v, w int) {
	g.neighbours[v] = append(g.neighbours[v], w)
	g.neighbours[w] = append(g.neighbours[w], v)
}

// ranks gives each text the number of texts that sort before it.
func ranks(texts []string) []int {
	sorted := slices.Sorted(slices.Values(texts))
	result := make([]int, len(texts))
	for i, text := range texts {
		result[i], _ = slices.BinarySearch(sorted, text)
	}
	return result
}

// least returns a canonical form by individualisation and refinement: it refines the
// colouring, breaks the first tie in every way, and keeps the least description.
func (g *speciesGraph) least(colours []int) string {
	rows := make([]string, len(colours))
	for stable := false; !stable; {
		for v, neighbours := range g.neighbours {
			var around []int
			for _, w := range neighbours {
				around = append(around, colours[w])
			}
			slices.Sort(around)
			rows[v] = fmt.Sprintf("%04d %s%v", colours[v], g.labels[v], around)
		}
		next := ranks(rows)
		stable = slices.Equal(next, colours)
		colours = next
	}
	sorted := slices.Sorted(slices.Values(colours))
	for i := 1; i < len(sorted); i++ {
		if sorted[i] == sorted[i-1] {
			return g.breakTie(colours, sorted[i])
		}
	}
	slices.Sort(rows)
	return strings.Join(rows, ";")
}

// breakTie gives each vertex of the tied colour in turn a colour of its own, and returns
// the least of the forms that follow.
func (g *speciesGraph) breakTie(colours []int, tied int) string {
	var descriptions []string
	for chosen := range colours {
		if colours[chosen] != tied {
			continue
		}
		split := slices.Clone(colours)
		for v := range split {
			if split[v] == tied && v != chosen {
				split[v]++
			}
		}
		descriptions = append(descriptions, g.least(split))
	}
	return slices.Min(descriptions)
}

func TestCanonicalSpeciesJoinsSpellingsAndNothingElse(t *testing.T) {
	species := [][]string{
		{"R(s!1,s,x~U).L(r!1)", "L(r!7).R(x~U,s,s!7)"},
		{"R(s!1,s,x~P).L(r!1)"},
		{"@C::R(s!1,s,x~P).L(r!1)"},
		{"@C::R(s!1,s,x~P).L(r!1)@E"},
		{
			"A(s!1,s!2,x~0).A(s!2,s!3,x~0).A(s!3,s!4,x~1).A(s!4,s!1,x~1)",
			"A(s!1,s!2,x~1).A(s!3,s!4,x~0).A(s!4,s!1,x~0).A(s!2,s!3,x~1)",
		},
		{"A(s!1,s!2,x~0).A(s!2,s!3,x~1).A(s!3,s!4,x~0).A(s!4,s!1,x~1)"},
	}
	owner := map[string]int{}
	for i, spellings := range species {
		for _, spelling := range spellings {
			owner[canonicalSpecies(spelling)] = i
		}
		if len(owner) != i+1 {
			t.Fatalf("%d forms after %v, want %d", len(owner), spellings, i+1)
		}
	}
}
