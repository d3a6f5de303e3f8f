package query

import (
	"cmp"
	"slices"
)

// Edit is what happened to a part of a model.
type Edit string

// A part is Renamed if it means what it did, under another name.
const (
	Added   Edit = "added"
	Removed Edit = "removed"
	Renamed Edit = "renamed"
	Changed Edit = "changed"
)

// Change is one difference between the declarations of two versions.
type Change struct {
	// Kind is "model", "agent", "site", "state", "bond", "variable", "pattern", "generator",
	// "kinetics", "kinetic rule", "initial state" or "statement".
	Kind   string `json:"kind"`
	Change Edit   `json:"change"`
	Name   string `json:"name"`            // the later one, if it has two
	Field  string `json:"field,omitempty"` // what Changed, such as "cost"
	Before string `json:"before,omitempty"`
	After  string `json:"after,omitempty"`
}

// item is one declaration.
type item struct {
	key       string // equal for two that are the same thing, whatever their names and fields
	name      string
	anonymous bool // whether the name is only a description
	text      string
	fields    []field // the same ones for each item of a kind
}

type field struct {
	name, shown string
	meaning     meaning
}

func (it item) describe() string {
	text := it.text
	for _, f := range it.fields {
		if f.shown != "" {
			if text != "" {
				text += "; "
			}
			text += f.name + " " + f.shown
		}
	}
	return text
}

// pair holds the places of an item before and after, or -1 where there is none.
type pair struct{ before, after int }

// pairUp matches items by key and name, then by key, then by name. The result is in the
// later order, followed by what was removed.
func pairUp(before, after []item) []pair {
	pairs := make([]pair, len(after))
	for j := range pairs {
		pairs[j] = pair{-1, j}
	}
	taken := make([]bool, len(before))
	for _, by := range []func(item) string{
		func(it item) string { return it.key + "\n" + it.name },
		func(it item) string { return it.key },
		func(it item) string {
			if it.anonymous {
				return ""
			}
			return it.name
		},
	} {
		waiting := map[string][]int{}
		for i, it := range before {
			if !taken[i] && by(it) != "" {
				waiting[by(it)] = append(waiting[by(it)], i)
			}
		}
		for j, it := range after {
			if queue := waiting[by(it)]; pairs[j].before < 0 && len(queue) > 0 {
				k := max(slices.IndexFunc(queue, func(i int) bool { return sameFields(before[i], it) }), 0)
				pairs[j].before, taken[queue[k]] = queue[k], true
				waiting[by(it)] = slices.Delete(queue, k, k+1)
			}
		}
	}
	for i := range before {
		if !taken[i] {
			pairs = append(pairs, pair{i, -1})
		}
	}
	return pairs
}

func sameFields(a, b item) bool {
	return slices.EqualFunc(a.fields, b.fields, func(f, g field) bool { return f.meaning.equal(g.meaning) })
}

func changes(kind string, before, after []item, pairs []pair) []Change {
	var found []Change
	for _, p := range pairs {
		if p.before < 0 {
			found = append(found, Change{Kind: kind, Change: Added, Name: after[p.after].name, After: after[p.after].describe()})
			continue
		}
		old := before[p.before]
		if p.after < 0 {
			found = append(found, Change{Kind: kind, Change: Removed, Name: old.name, Before: old.describe()})
			continue
		}
		next := after[p.after]
		if old.name != next.name && (!old.anonymous || !next.anonymous) {
			found = append(found, Change{kind, Renamed, next.name, "", old.name, next.name})
		}
		if old.key != next.key {
			found = append(found, Change{kind, Changed, next.name, "definition", old.text, next.text})
		}
		for i, f := range next.fields {
			if was := old.fields[i]; !was.meaning.equal(f.meaning) {
				found = append(found, Change{kind, Changed, next.name, f.name, cmp.Or(was.shown, "none"), cmp.Or(f.shown, "none")})
			}
		}
	}
	return found
}
