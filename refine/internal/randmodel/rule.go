package randmodel

import (
	"fmt"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// AddGenerator adds a generator that makes one or two changes in some context.
func (k *Maker) AddGenerator() {
	k.addRule(false).Arrhenius = &model.Arrhenius{Phi: k.variable(0, 1), Ea: k.variable(-1, 1)}
}

// AddKinetic adds a one-way rule, which may have side effects.
func (k *Maker) AddKinetic() { k.addRule(true).Rate = model.Num(1) }

func (k *Maker) addRule(lossy bool) *model.Rule {
	left := k.Pattern(1+k.random.IntN(4)/3, 0.25)
	right := left.Clone()
	for want := 1 + k.random.IntN(4)/3; want > 0; {
		if k.edit(left, right, lossy) {
			want--
		}
	}
	if !lossy && k.chance(0.3) {
		left, right = right, left
	}
	rule := &model.Rule{Name: fmt.Sprint("r", len(k.Model.Rules)), Left: k.side(left), Right: k.side(right)}
	k.Model.Rules = append(k.Model.Rules, rule)
	return rule
}

// edit tries to make the two sides differ in one more place.
func (k *Maker) edit(left, right *sitegraph.Graph, lossy bool) bool {
	contact, a, s := k.Model.Contact, k.random.IntN(left.Len()), k.site()
	kept := func(a int, s sitegraph.SiteType) bool {
		return left.Type(a) == contact.Owner(s) && !left.Absent(a) && !right.Absent(a)
	}
	unlinked := func(a int, s sitegraph.SiteType) bool {
		return kept(a, s) && left.At(a, s).Link <= sitegraph.Free && left.At(a, s).SameLink(*right.At(a, s))
	}
	states, partners := len(contact.States(s)), contact.Partners(s)
	switch choice := k.random.IntN(20); {
	case choice == 0 && k.chance(0.3):
		k.make(left, right, contact.Owner(s))
	case !kept(a, s):
		return false
	case choice < 7 && states > 0 && left.At(a, s).State == right.At(a, s).State:
		from := k.random.IntN(states)
		left.At(a, s).State, right.At(a, s).State = sitegraph.State(1+from), sitegraph.State(1+(from+1)%states)
	case choice < 15 && len(partners) > 0 && unlinked(a, s):
		t, b := partners[k.random.IntN(len(partners))], k.random.IntN(left.Len())
		if k.chance(0.1) {
			b = k.make(left, right, contact.Owner(t))
		} else if !unlinked(b, t) || a == b && s == t || k.chance(0.7) {
			b = left.Add(contact.Owner(t))
			right.Add(contact.Owner(t))
		}
		if left.Unbind(a, s); !left.Absent(b) {
			left.Unbind(b, t)
		}
		right.Bind(a, s, b, t)
	case choice < 17 && left.At(a, s).Link == sitegraph.Bond && left.At(a, s).SameLink(*right.At(a, s)):
		right.Unbind(a, s)
	case choice == 18 && lossy && len(partners) > 0 && unlinked(a, s):
		left.At(a, s).Link, right.At(a, s).Link = sitegraph.Bound, sitegraph.Free
	case choice == 19 && lossy:
		left.Add(contact.Owner(s))
		right.AddAbsent(contact.Owner(s))
	default:
		return false
	}
	return true
}

// make adds an agent to the right side alone.
func (k *Maker) make(left, right *sitegraph.Graph, t sitegraph.AgentType) int {
	left.AddAbsent(t)
	a := right.Add(t)
	for s := range k.Model.Contact.Sites(t) {
		if right.Unbind(a, s); len(k.Model.Contact.States(s)) > 0 {
			right.At(a, s).State = sitegraph.State(1 + k.random.IntN(len(k.Model.Contact.States(s))))
		}
	}
	return a
}
