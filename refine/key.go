package refine

import (
	"slices"
	"strconv"

	"github.com/catalog/catalog/schema/sitegraph"
)

// PolicyVersion is part of the key of each refinement. It changes whenever the same
// input could give other mature extensions or other rules.
const PolicyVersion = "absorb-or-avoid/1"

// KeyWith returns the key that the refinement would have with only the listed
// patterns. A refinement with that key can seed this one.
func (r *Refinement) KeyWith(patterns []sitegraph.Key) sitegraph.Key {
	parts := []string{"refinement", PolicyVersion, string(r.Generator.Key)}
	listed := make([]bool, len(r.Patterns))
	for i, p := range r.Patterns {
		if listed[i] = slices.Contains(patterns, p.Key); listed[i] {
			parts = append(parts, string(p.Key))
		}
	}
	var reach []Question
	for i := range r.anchors {
		if a := &r.anchors[i]; a.pattern < 0 || listed[a.pattern] {
			reach = a.reach(reach, r.Generator.sides()[a.side])
		}
	}
	slices.SortFunc(reach, func(p, q Question) int { return int(p.Site-q.Site)*2 + int(p.Topic) - int(q.Topic) })
	for _, q := range slices.Compact(reach) {
		parts = append(parts, describeAnswers(r.Generator.Left.Contact(), q))
	}
	return sitegraph.Hash(parts...)
}

// reach appends the questions of link and state that the anchor could ask, without
// their agents. The bond by which it enters an agent is never one of them.
func (a *anchor) reach(reach []Question, base *sitegraph.Graph) []Question {
	add := func(p int32, known func(sitegraph.SiteType) sitegraph.Site) {
		for _, t := range a.tests[p] {
			site := known(t.at)
			if t.site.Link != sitegraph.Untested && linkOpen(&site) {
				reach = append(reach, Question{Site: t.at, Topic: AskLink})
			}
			if t.site.State != 0 && site.State == 0 {
				reach = append(reach, Question{Site: t.at, Topic: AskState})
			}
		}
	}
	for _, p := range a.first {
		add(p.pattern, func(s sitegraph.SiteType) sitegraph.Site { return *base.At(int(p.agent), s) })
	}
	for _, e := range slices.Concat(a.exits...) {
		add(e.to, func(s sitegraph.SiteType) sitegraph.Site {
			if s == a.graph.At(int(e.from), e.site).To {
				return sitegraph.Site{Link: sitegraph.Bond}
			}
			return sitegraph.Site{}
		})
	}
	return reach
}

func describeAnswers(contact *sitegraph.ContactGraph, q Question) string {
	name := func(s sitegraph.SiteType) string {
		return contact.AgentName(contact.Owner(s)) + "." + contact.SiteLabel(s)
	}
	text := name(q.Site)
	if q.Topic == AskState {
		text += " states"
		for _, state := range contact.States(q.Site) {
			text += " " + state
		}
		return text
	}
	text += " binds"
	for _, t := range contact.Partners(q.Site) {
		text += " " + name(t)
	}
	return text
}

// RuleKey identifies a rule of r. It covers the balance, because a rule that leaves
// out what one contact graph implies may have another balance under the next. A
// rule of [Plan.Uncompressed] has the key of its extension. Catalogues store these keys.
func (r *Refinement) RuleKey(rule *Rule) sitegraph.Key {
	if rule.mature {
		return r.Generator.ExtensionKey(rule.Left)
	}
	var buffer [1024]byte
	text := strconv.AppendInt(append(rule.Left.Append(buffer[:0]), ' '), int64(rule.Images), 10)
	for _, term := range rule.Balance {
		text = append(append(text, ' '), r.Patterns[term.Pattern].Key...)
		text = strconv.AppendInt(append(text, ' '), int64(term.Count), 10)
	}
	return sitegraph.Hash([]byte("rule"), []byte(r.Generator.Key), text)
}
