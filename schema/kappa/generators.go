package kappa

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// nameGenerators names each unlabelled generator after its action, as in "bind A.y B.z".
// Those that share an action are told apart by a hash of their canonical form, so that a
// name does not depend on the order of the file. Exact repeats are numbered.
func (r *reader) nameGenerators() {
	const hashLength = 6
	uses := map[string]int{}
	for _, g := range r.unnamed {
		g.Name = actionName(g.Left.Graph, g.Right.Graph)
		uses[g.Name]++
	}
	repeats := map[string]int{}
	for _, g := range r.unnamed {
		if uses[g.Name] > 1 || r.rules[g.Name] != nil {
			hash := sitegraph.Hash("generator", sitegraph.CanonicalForm(g.Left.Graph, g.Right.Graph))
			g.Name += " " + string(hash[:hashLength])
		}
		repeats[g.Name]++
		if repeats[g.Name] > 1 {
			g.Name += " " + strconv.Itoa(repeats[g.Name])
		}
	}
}

// actionName describes what a rule changes, whatever the order of its agents.
func actionName(left, right *sitegraph.Graph) string {
	contact := left.Contact()
	name := func(s sitegraph.SiteType) string {
		return contact.AgentName(contact.Owner(s)) + "." + contact.SiteName(s)
	}
	var changes []string
	for a := range left.Len() {
		kept := !left.Absent(a) && !right.Absent(a)
		if left.Absent(a) {
			changes = append(changes, "make "+contact.AgentName(left.Type(a)))
		} else if right.Absent(a) {
			changes = append(changes, "delete "+contact.AgentName(left.Type(a)))
		}
		for s := range contact.Sites(left.Type(a)) {
			before, after := *left.At(a, s), *right.At(a, s)
			if kept && before.State != after.State && after.State != 0 {
				changes = append(changes, "set "+name(s)+" "+contact.StateName(s, after.State))
			}
			if before.SameLink(after) {
				continue
			}
			if before.IsFirstEnd(a, s) {
				changes = append(changes, "unbind "+name(s)+" "+name(before.To))
			}
			if after.IsFirstEnd(a, s) {
				changes = append(changes, "bind "+name(s)+" "+name(after.To))
			}
		}
	}
	if len(changes) == 0 {
		return "keep"
	}
	slices.Sort(changes)
	return strings.Join(changes, ", ")
}

// placeUnaryRate gives a generator's {0} to each side that has two components. Like BNGL's plus
// sign, that unary rate keeps the two in separate complexes.
func (r *reader) placeUnaryRate(s *statement, generator *model.Rule) {
	left, right := len(generator.Left.Components()), len(generator.Right.Components())
	if max(left, right) != 2 {
		r.fail(s.at, fmt.Sprintf("{0} keeps two reactants apart, and the generator has %d", max(left, right)),
			"Remove {0}, or write the generator with two reactants.")
	}
	zero := generator.Unary
	generator.Unary = nil
	if left == 2 {
		generator.Unary = zero
	}
	if right == 2 {
		generator.ReverseUnary = zero
	}
}

// checkRings refuses each generator with {0} that may open a ring. The model must be complete.
//
// Kappa can test that reactants are apart, and not that products are. So the direction that parts two
// components must never find them still joined, or it would make a transition that has no reverse.
func checkRings(m *model.Model) model.Diagnostics {
	connectivity := sync.OnceValue(func() *rules.Connectivity { return rules.ConnectivityOf(m) })
	// mayOpenRing reports whether one direction may give products that the other is forbidden to take.
	mayOpenRing := func(direction *model.Rule) bool {
		if direction.ReverseUnary == nil {
			return false
		}
		molecularities, err := connectivity().Molecularities(direction)
		return err != nil || slices.ContainsFunc(molecularities, func(m rules.Molecularity) bool {
			return !rules.Forbids(direction, m.Left) && rules.Forbids(direction.Reversed(), m.Right)
		})
	}
	var problems model.Diagnostics
	for _, g := range m.Generators() {
		if mayOpenRing(g) || mayOpenRing(g.Reversed()) {
			cause := fmt.Sprintf("generator %q has {0}, but a bond that it breaks may lie on a ring "+
				"that another rule or the initial state makes: it would open that ring and never close it", g.Name)
			problems.Add(g.Pos, cause,
				"Give {0} to the rules that close the ring too, or test the sites that could close it. "+
					"Or write the model in BNGL, whose + also keeps products apart.")
		}
	}
	return problems
}
