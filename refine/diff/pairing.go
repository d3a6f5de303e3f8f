// This file pairs the declarations of two models, and compares each pair. The pairing is a greedy
// matching in three passes, from the strongest evidence that two are the same to the weakest.

package diff

import (
	"cmp"
	"slices"
)

// pair is a declaration in the earlier model and in the later one. It is nil in a model that lacks it.
type pair struct{ before, after *declaration }

// pairUp matches declarations by key and name, then by key, then by name. The result is in
// the later model's order, followed by what was removed.
func pairUp(before, after []*declaration) []pair {
	pairs := make([]pair, len(after))
	for j, d := range after {
		pairs[j].after = d
	}
	taken := map[*declaration]bool{}
	for _, identify := range []func(*declaration) string{byKeyAndName, byKey, byName} {
		unpaired := map[string][]*declaration{}
		for _, d := range before {
			if id := identify(d); !taken[d] && id != "" {
				unpaired[id] = append(unpaired[id], d)
			}
		}
		for j, d := range after {
			id := identify(d)
			candidates := unpaired[id]
			if pairs[j].before != nil || len(candidates) == 0 {
				continue
			}
			// Among duplicates, prefer one that has not changed, and else take the first.
			chosen := max(slices.IndexFunc(candidates, d.sameFields), 0)
			pairs[j].before = candidates[chosen]
			taken[candidates[chosen]] = true
			unpaired[id] = slices.Delete(candidates, chosen, chosen+1)
		}
	}
	for _, d := range before {
		if !taken[d] {
			pairs = append(pairs, pair{before: d})
		}
	}
	return pairs
}

func byKeyAndName(d *declaration) string { return d.key + "\n" + d.name }

func byKey(d *declaration) string { return d.key }

// byName is empty for an anonymous declaration, which leaves it out of that pass.
func byName(d *declaration) string {
	if d.anonymous {
		return ""
	}
	return d.name
}

func (d *declaration) sameFields(other *declaration) bool {
	return slices.EqualFunc(d.fields, other.fields, func(f, g field) bool { return f.value.equal(g.value) })
}

// changes lists the differences within a pair, without their kind, topic and name. Redefined is
// true if the two differ in more than names and quantities.
func (p pair) changes() (found []Change, redefined bool) {
	old, next := p.before, p.after
	switch {
	case old == nil:
		return []Change{{Change: Added, After: next.describe()}}, true
	case next == nil:
		return []Change{{Change: Removed, Before: old.describe()}}, true
	}
	if old.name != next.name && (!old.anonymous || !next.anonymous) {
		found = append(found, Change{Change: Renamed, Before: old.name, After: next.name})
	}
	if old.key != next.key {
		found = append(found, Change{Change: Changed, Field: "definition", Before: old.text, After: next.text})
		redefined = true
	}
	for i, is := range next.fields {
		if was := old.fields[i]; !was.value.equal(is.value) {
			from, to := cmp.Or(was.shown, "none"), cmp.Or(is.shown, "none")
			found = append(found, Change{Change: Changed, Field: is.name, Before: from, After: to})
			redefined = redefined || !is.isQuantity
		}
	}
	return found, redefined
}
