package refine

// This file computes the keys under which a catalogue stores refinements and rules. A
// refinement's key is a hash of everything that its results depend on, and of nothing
// else: no name, cost or rate, and only the part of the contact graph that its
// questions can reach. So a stored refinement with the same key can be reused as it is.
//
// Stored keys must keep their bytes: change no text that is hashed here.

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// PolicyVersion is part of the key of each refinement. It changes whenever the same
// input could give other mature extensions or other rules.
const PolicyVersion = "absorb-or-avoid/3"

// KeyWith returns the key that the refinement would have with only the listed
// patterns. With all of them it is r.Key. A refinement with that key can seed this one.
func (r *Refinement) KeyWith(patterns []sitegraph.Key) sitegraph.Key {
	return r.keyWith(func(p *Pattern) bool { return slices.Contains(patterns, p.Key) })
}

func (r *Refinement) keyWith(listed func(*Pattern) bool) sitegraph.Key {
	parts := []string{"refinement", PolicyVersion, string(r.Generator.Key)}
	for _, p := range filter(r.Patterns, listed) {
		parts = append(parts, string(p.Key))
	}
	var questions []Question
	for i := range r.anchors {
		a := &r.anchors[i]
		if a.pattern == noPattern || listed(r.Patterns[a.pattern]) {
			questions = a.appendPossibleQuestions(questions, r.Generator.sides()[a.side])
		}
	}
	slices.SortFunc(questions, func(p, q Question) int {
		return cmp.Or(cmp.Compare(p.Site, q.Site), cmp.Compare(p.Topic, q.Topic))
	})
	for _, q := range slices.Compact(questions) {
		parts = append(parts, describeAnswers(r.Generator.Left.Contact(), q))
	}
	return sitegraph.Hash(parts...)
}

// appendPossibleQuestions appends the questions of link and state that the anchor could
// ask, without their agents. base is the side of the generator on which it lies.
func (a *anchor) appendPossibleQuestions(questions []Question, base *sitegraph.Graph) []Question {
	addUnlessKnown := func(t siteTest, known sitegraph.Site) {
		if t.want.Link != sitegraph.Untested && linkOpen(&known) {
			questions = append(questions, Question{Site: t.at, Topic: AskLink})
		}
		if t.want.State != 0 && known.State == 0 {
			questions = append(questions, Question{Site: t.at, Topic: AskState})
		}
	}
	if a.counted {
		for b := range a.graph.Len() {
			for s, test := range a.graph.Sites(b) {
				addUnlessKnown(siteTest{at: s, want: test}, sitegraph.Site{})
			}
		}
		return questions
	}
	for _, p := range a.first {
		for _, t := range a.tests[p.pattern] {
			addUnlessKnown(t, *base.At(int(p.agent), t.at))
		}
	}
	// Of an agent in a later layer, only the bond by which it is entered is known.
	for _, e := range slices.Concat(a.exits...) {
		entrance := a.graph.At(int(e.from), e.site).To
		for _, t := range a.tests[e.to] {
			var known sitegraph.Site
			if t.at == entrance {
				known.Link = sitegraph.Bond
			}
			addUnlessKnown(t, known)
		}
	}
	return questions
}

// describeAnswers spells the answers that the contact graph allows to q.
func describeAnswers(contact *sitegraph.ContactGraph, q Question) string {
	name := func(s sitegraph.SiteType) string {
		return contact.AgentName(contact.Owner(s)) + "." + contact.SiteLabel(s)
	}
	if q.Topic == AskState {
		return strings.Join(append([]string{name(q.Site), "states"}, contact.States(q.Site)...), " ")
	}
	text := name(q.Site) + " binds"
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
	var buffer [1024]byte // spares an allocation for most rules
	text := rule.Left.Append(buffer[:0])
	text = append(text, ' ')
	text = strconv.AppendInt(text, int64(rule.Images), 10)
	for _, term := range rule.Balance {
		text = append(text, ' ')
		text = append(text, r.Patterns[term.Pattern].Key...)
		text = append(text, ' ')
		text = strconv.AppendInt(text, int64(term.Count), 10)
	}
	return sitegraph.Hash([]byte("rule"), []byte(r.Generator.Key), text)
}

// An id is the start of a refined rule's key. A label is what a written model calls the rule:
// its generator's name, its id, and perhaps the numbers of the cases that writing or
// translating made of it.
const (
	// IDLength is how many digits of a rule's key its label has.
	IDLength    = 12
	minIDDigits = 4 // the fewest that GuessID takes for an id
)

var (
	hexadecimal = regexp.MustCompile(`^[0-9a-fA-F]+$`)
	// Kappa joins the parts of a label with spaces. BNGL uses underscores, and ends with a colon.
	labelSyntax = regexp.MustCompile(fmt.Sprintf(`^(.*)[ _]([0-9a-f]{%d})(?:[ _][0-9]{1,9})*:?$`, IDLength))
)

// ShortID returns the digits of a key that a label has.
func ShortID(key sitegraph.Key) string { return string(key[:min(len(key), IDLength)]) }

// ParseID reads a text that must be an id or a label, in quotes or not. It returns the digits
// in lower case, and for a label the name of the generator as the label spells it.
func ParseID(text string) (digits, generator string, ok bool) {
	text = strings.TrimSpace(model.Unquote(strings.TrimSpace(text)))
	if hexadecimal.MatchString(text) {
		return strings.ToLower(text), "", true
	}
	if parts := labelSyntax.FindStringSubmatch(text); parts != nil {
		return parts[2], parts[1], true
	}
	return "", "", false
}

// GuessID is ParseID for a text that may be something else. So that an agent such as B or CD28
// is not taken for an id, that must have at least four digits, in lower case.
func GuessID(text string) (digits string, ok bool) {
	digits, _, ok = ParseID(text)
	if !ok || len(digits) < minIDDigits || !strings.Contains(text, digits) {
		return "", false
	}
	return digits, true
}
