package reach

// This file is the non-relational part of the abstract domain: for each link and each
// state, a bit set of the values that it may have.

import (
	"math/bits"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// attribute is the link or the state of a site type.
type attribute int32

func linkOf(s sitegraph.SiteType) attribute  { return attribute(2 * s) }
func stateOf(s sitegraph.SiteType) attribute { return attribute(2*s + 1) }

func (p attribute) site() sitegraph.SiteType { return sitegraph.SiteType(p / 2) }
func (p attribute) isLink() bool             { return p%2 == 0 }

// on returns the same attribute of another site.
func (p attribute) on(s sitegraph.SiteType) attribute { return linkOf(s) + p%2 }

// differs reports whether two sites differ in this attribute.
func (p attribute) differs(before, after sitegraph.Site) bool {
	if p.isLink() {
		return !before.SameLink(after)
	}
	return before.State != after.State
}

// values is a set of values of one attribute. For a link, value 0 is free and the others
// are its partners. Values from 63 on share the last bit, which loses precision and
// nothing else.
type values uint64

const (
	free     values = 1
	anything        = ^values(0)
)

// only returns the set that holds one value.
func only(value int) values { return 1 << min(value, 63) }

func (v values) has(value uint8) bool { return v>>value&1 != 0 }

// each yields the members of v.
func (v values) each(yield func(uint8) bool) {
	for v != 0 {
		if !yield(uint8(bits.TrailingZeros64(uint64(v)))) {
			return
		}
		v &= v - 1 // drops the lowest member
	}
}

// alphabet numbers the values of the attributes of a contact graph.
type alphabet struct {
	*sitegraph.ContactGraph
	partners [][]sitegraph.SiteType // of each site, with one for each set of siblings
}

func newAlphabet(contact *sitegraph.ContactGraph) alphabet {
	c := alphabet{ContactGraph: contact, partners: make([][]sitegraph.SiteType, contact.NumSiteTypes())}
	for s := range sitegraph.SiteType(contact.NumSiteTypes()) {
		for _, t := range contact.Partners(s) {
			if contact.FirstSibling(t) == t {
				c.partners[s] = append(c.partners[s], t)
			}
		}
	}
	return c
}

func (c alphabet) numAttributes() int { return 2 * c.NumSiteTypes() }

// class returns the attribute that stands for p on all the siblings of its site.
func (c alphabet) class(p attribute) attribute { return p.on(c.FirstSibling(p.site())) }

// size returns how many values p has.
func (c alphabet) size(p attribute) int {
	if p.isLink() {
		return min(1+len(c.partners[p.site()]), 64)
	}
	return min(max(len(c.States(p.site())), 1), 64)
}

// all returns the set of all the values of p.
func (c alphabet) all(p attribute) values { return anything >> (64 - c.size(p)) }

// varying lists the attributes of an agent type that have several values.
func (c alphabet) varying(t sitegraph.AgentType) []attribute {
	return slices.DeleteFunc(slices.Collect(c.newProfile(t).attributes), func(p attribute) bool { return c.size(p) == 1 })
}

// boundTo returns the link of s when it is bound to t or a sibling of t.
func (c alphabet) boundTo(s, t sitegraph.SiteType) values {
	if i, found := slices.BinarySearch(c.partners[s], c.FirstSibling(t)); found {
		return only(i + 1)
	}
	return 0
}

// admitted returns the values of p that pass the tests on its site.
func (c alphabet) admitted(p attribute, site sitegraph.Site) values {
	switch {
	case !p.isLink() && site.State != 0:
		return only(int(site.State) - 1)
	case !p.isLink() || site.Link == sitegraph.Untested:
		return c.all(p)
	case site.Link == sitegraph.Free:
		return free
	case site.Link == sitegraph.Bound:
		return c.all(p) &^ free
	}
	return c.boundTo(p.site(), site.To)
}

// profile holds a set of values for each attribute of one agent. The zero profile
// stands for an agent of which nothing is known, or to which nothing is done.
type profile struct {
	first attribute
	sets  []values
}

// newProfile returns a profile for an agent of type t, with every set empty.
func (c alphabet) newProfile(t sitegraph.AgentType) profile {
	f := profile{sets: make([]values, 2*c.NumSites(t))}
	for s := range c.Sites(t) {
		f.first = linkOf(s)
		break
	}
	return f
}

func (f profile) at(p attribute) *values { return &f.sets[p-f.first] }

// attributes yields the attributes of f.
func (f profile) attributes(yield func(attribute) bool) {
	for i := range f.sets {
		if !yield(f.first + attribute(i)) {
			return
		}
	}
}
