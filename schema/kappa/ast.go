package kappa

import (
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// This file holds the abstract syntax tree. It says what Kappa 4 would: the parser
// upgrades Kappa 3.

// word is a name and its place.
type word struct {
	text string
	at   place
}

// site is a site as a pattern mentions it. An empty state or link is untested.
type site struct {
	name, state word
	link        word       // ".", "_", a number, or "site.Agent"
	extra       *siteExtra // may be nil, except in a signature
}

// siteExtra holds what few sites have, so that the others stay small.
type siteExtra struct {
	newState, newLink word   // after the slash of edit notation
	states, links     []word // in a signature
	counter           string // what stands between the braces
}

// ensureExtra returns s.extra, which it makes if need be.
func (s *site) ensureExtra() *siteExtra {
	if s.extra == nil {
		s.extra = &siteExtra{}
	}
	return s.extra
}

// extras returns a copy of *s.extra, which is empty if there is none.
func (s *site) extras() siteExtra {
	if s.extra == nil {
		return siteExtra{}
	}
	return *s.extra
}

func (s *site) isCounter() bool { return s.extra != nil && s.extra.counter != "" }

// edited reports whether edit notation changes the state or link of s.
func (s *site) edited() bool { return s.extras().newState.text != "" || s.extras().newLink.text != "" }

type agent struct {
	name  word // "." holds the place of an agent that is created or deleted
	sites []site
	edit  byte // in edit notation, '+' if it is created and '-' if it is deleted; else 0
}

// placeholder returns the dot that stands opposite an agent that is created or deleted.
func placeholder(at place) agent { return agent{name: word{text: ".", at: at}} }

// absent reports whether a is a placeholder.
func (a *agent) absent() bool { return a.name.text == "." }

func (a *agent) hasEditedSite() bool {
	return slices.ContainsFunc(a.sites, func(s site) bool { return s.edited() })
}

// mixture is a list of agents: a pattern, a side of a rule, or an initial species.
type mixture []agent

func (m mixture) hasCounter() bool {
	return slices.ContainsFunc(m, func(a agent) bool {
		return slices.ContainsFunc(a.sites, func(s site) bool { return s.isCounter() })
	})
}

func (m mixture) hasPlaceholder() bool {
	return slices.ContainsFunc(m, func(a agent) bool { return a.absent() })
}

// amount is a quantity of a token.
type amount struct {
	value *model.Expr
	token word
}

// rewrite is the two sides of a rule, of equal length. In edit notation, edits
// is the rule as written, and its tokens are those produced.
type rewrite struct {
	at                 place
	left, right, edits mixture
	consumed, produced []amount
	arrow              string // empty in edit notation
}

// rate is the rate of one direction of a rule. The unary rate applies if the reactants
// are already connected, within radius bonds if that is given.
type rate struct {
	binary, unary, radius *model.Expr
	variable              string // made for the binary rate, if an intervention updates it
}

// count is a pattern between bars. Its node is filled once signatures are known.
type count struct {
	node    *model.Expr
	pattern mixture
}

// statement is one declaration, with all that it mentions.
type statement struct {
	source            *model.Source
	at                place
	body              body
	variables, tokens []word // the names that it uses
	counts            []count
	mixtures          []mixture // every pattern, in written order
}

// body is what sets one kind of statement apart.
type body interface {
	// build adds the statement to the model.
	build(r *reader, s *statement)
}

// The kinds of body.
type (
	// signature is an %agent.
	signature struct{ agent }

	// tokenDeclaration is a %token.
	tokenDeclaration struct{ name word }

	// variable is a %var, an %obs or a %plot.
	variable struct {
		name     word // empty for a %plot
		value    *model.Expr
		observed bool
	}

	// rule is a rule with rates, or else a generator, which has arrhenius.
	rule struct {
		name word
		rewrite
		forward, reverse rate
		arrhenius        *model.Arrhenius
		countedRate      bool // a rate may use the value of a counter
	}

	// energy is an %energy.
	energy struct {
		name    word
		pattern mixture // nil if the cost is a function of counts
		cost    *model.Expr
	}

	// kinetics is a %kinetics: one entry of a generator's matrix.
	kinetics struct {
		rule, row, column word
		value             *model.Expr
	}

	// initial is an %init, of a mixture or of tokens.
	initial struct {
		value   *model.Expr
		mixture mixture
		tokens  []word
	}

	// option is a %def.
	option struct{ text string }

	// intervention is a %mod.
	intervention struct {
		alarm             *model.Expr
		condition, repeat *model.Expr
		actions           []*action
	}
)

// action is one effect of an intervention. Its fields are written in this order.
type action struct {
	name    string // such as $ADD
	target  word   // a variable or a rule
	value   *model.Expr
	pattern mixture
	rewrite *rewrite      // what $APPLY, $ADD or $DEL does
	message []*model.Expr // a string is opaque, with its quotes
	flags   []string      // such as "absolute" or [true]
	file    []*model.Expr
}

// addToken returns the action that adds value to the amount of a token.
func addToken(name word, value *model.Expr) *action {
	change := &rewrite{at: name.at, produced: []amount{{value: value, token: name}}}
	return &action{name: "$APPLY", value: model.Num(1), rewrite: change}
}
