package kappa

import "github.com/catalog/catalog/schema/model"

// The syntax tree says what Kappa 4 would: the parser upgrades Kappa 3.

// word is a name and its place.
type word struct {
	text string
	at   place
}

// site is a site as a pattern mentions it. An empty state or link is untested.
type site struct {
	name, state word
	link        word // ".", "_", a number, or "site.Agent"
	more        *siteMore
}

// siteMore holds what few sites have.
type siteMore struct {
	newState, newLink word   // after the slash of edit notation
	states, links     []word // in a signature
	counter           string // what stands between the braces
}

func (s *site) counter() bool { return s.more != nil && s.more.counter != "" }

func (s *site) edited() bool {
	return s.more != nil && (s.more.newState.text != "" || s.more.newLink.text != "")
}

type agent struct {
	name  word // "." holds the place of an agent that is made or deleted
	sites []site
	edit  byte // '+', '-' or 0
}

func (a *agent) absent() bool { return a.name.text == "." }

type mixture []agent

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
	variables, tokens []word
	counts            []count
	mixtures          []mixture // every pattern, in written order
}

// body is what sets one kind of statement apart.
type body interface {
	// build adds the statement to the model.
	build(r *reader, s *statement)
}

type (
	signature struct{ agent }

	tokenDeclaration struct{ name word }

	variable struct {
		name     word // empty for a %plot
		value    *model.Expr
		observed bool
	}

	rule struct {
		name word
		rewrite
		forward, reverse rate
		arrhenius        *model.Arrhenius
		countedRate      bool // a rate uses the value of a counter
	}

	energy struct {
		name    word
		pattern mixture
		cost    *model.Expr
	}

	kinetics struct {
		rule, row, column word
		value             *model.Expr
	}

	initial struct {
		value   *model.Expr
		mixture mixture
		tokens  []word
	}

	option struct{ text string }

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
	rewrite *rewrite // what $APPLY, $ADD or $DEL does
	message []fragment
	flags   []string // such as "absolute" or [true]
	file    []fragment
}

// fragment is a string with its quotes, or else an expression.
type fragment struct {
	text  string
	value *model.Expr
}
