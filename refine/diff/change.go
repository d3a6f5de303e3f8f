package diff

import "cmp"

// Edit is what happened to a declaration.
type Edit string

// A declaration is Renamed if it means what it did, under another name.
const (
	Added   Edit = "added"
	Removed Edit = "removed"
	Renamed Edit = "renamed"
	Changed Edit = "changed"
)

// Change is one difference between the declarations of two models.
type Change struct {
	// Kind is "model", "agent", "site", "state", "bond", "variable", "pattern", "generator",
	// "kinetics", "kinetic rule", "initial state" or "statement".
	Kind   string `json:"kind"`
	Topic  Topic  `json:"topic"` // its section of the summary
	Change Edit   `json:"change"`
	Name   string `json:"name"`            // the later one, if it has two
	Field  string `json:"field,omitempty"` // what Changed, such as "cost"
	Before string `json:"before,omitempty"`
	After  string `json:"after,omitempty"`
}

// changes lists the differences between the two declarations of a pair, and reports whether
// any is in more than a name or a quantity.
func changes(kind string, before, after []declaration, p pair) (found []Change, redefined bool) {
	if p.before == none {
		added := after[p.after]
		return []Change{{Kind: kind, Change: Added, Name: added.name, After: added.describe()}}, true
	}
	old := before[p.before]
	if p.after == none {
		return []Change{{Kind: kind, Change: Removed, Name: old.name, Before: old.describe()}}, true
	}
	next := after[p.after]

	report := func(edit Edit, field, from, to string) {
		found = append(found, Change{Kind: kind, Change: edit, Name: next.name, Field: field, Before: from, After: to})
	}
	if old.name != next.name && (!old.anonymous || !next.anonymous) {
		report(Renamed, "", old.name, next.name)
	}
	if old.key != next.key {
		report(Changed, "definition", old.text, next.text)
		redefined = true
	}
	for i, is := range next.fields {
		was := old.fields[i]
		if !was.value.equal(is.value) {
			report(Changed, is.name, cmp.Or(was.shown, "none"), cmp.Or(is.shown, "none"))
			redefined = redefined || !is.isQuantity
		}
	}
	return found, redefined
}
