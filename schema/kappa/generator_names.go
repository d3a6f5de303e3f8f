package kappa

import (
	"slices"
	"strconv"
	"strings"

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
