package bngl

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/schema/internal/syntax"
	"github.com/catalog/catalog/schema/model"
)

// use is one mention of a variable in an expression.
type use struct {
	name      string
	at        int
	arguments int32
	called    bool // brackets follow the name
}

// localFunction is the entry of TextOnly for the definition or a call of a function with arguments.
const localFunction = "local function"

// levels lists the binary operators from the loosest to the tightest. A power is tighter still, and
// a sign tighter than any. A token comes before any shorter one that it starts with.
var levels = append([][]syntax.Operator{
	{{Token: "&&", Op: model.And}, {Token: "||", Op: model.Or}},
	{
		{Token: "<=", Op: model.LessOrEqual}, {Token: ">=", Op: model.GreaterOrEqual},
		{Token: "<", Op: model.Less}, {Token: ">", Op: model.Greater},
		{Token: "==", Op: model.Equal}, {Token: "!=", Op: model.NotEqual}, {Token: "~=", Op: model.NotEqual},
	},
}, syntax.Arithmetic...)

// term is an expression with the height of its tree.
type term struct {
	*model.Expr
	height int
}

// expr parses an expression. The result is never nil, even after an error.
func (s *scanner) expr() *model.Expr { return s.term().Expr }

func (s *scanner) term() term { return syntax.Binary(levels, s.takeSpaced, s.power, s.apply) }

// nested parses an expression within brackets.
func (s *scanner) nested() term {
	s.nesting++
	t := s.term()
	s.nesting--
	return t
}

// apply returns op applied to args, and fails if the tree grows too high.
func (s *scanner) apply(op model.Op, args ...term) term {
	t := term{Expr: &model.Expr{Op: op, Args: make([]*model.Expr, len(args))}}
	for i, arg := range args {
		t.Args[i] = arg.Expr
		t.height = max(t.height, arg.height+1)
	}
	s.charge(1)
	s.checkNesting(t.height)
	return t
}

func (s *scanner) checkNesting(depth int) {
	if depth > syntax.MaxNesting {
		s.fail(s.at, fmt.Sprintf("the expression is nested more than %d deep", syntax.MaxNesting),
			"Give its parts names of their own.")
	}
}

// power parses a chain of powers, which BioNetGen groups from the left.
func (s *scanner) power() term {
	s.skipSpaces()
	from := s.at
	t := s.signed()
	for s.takeSpaced("**") || s.takeSpaced("^") {
		if s.text[from] == '-' && t.Op != model.Pow {
			s.warn(from, "BioNetGen reads -x^y as (-x)^y, and its simulators do not always agree",
				"Write -(x^y) or (-(x))^y.")
		}
		t = s.apply(model.Pow, t, s.signed())
	}
	return t
}

// signed parses a primary with at most one sign or logical negation before it.
func (s *scanner) signed() term {
	switch {
	case s.takeSpaced("-"):
		operand := s.primary()
		if operand.Op == model.Number {
			return term{Expr: model.Negate(operand.Expr)}
		}
		return s.apply(model.Neg, operand)
	case s.takeSpaced("!") || s.takeSpaced("~"):
		return s.apply(model.Not, s.primary())
	}
	s.takeSpaced("+")
	return s.primary()
}

// primary parses a number, a variable, a call or an expression in brackets.
func (s *scanner) primary() term {
	s.checkNesting(s.nesting)
	s.charge(1)
	s.skipSpaces()
	c := s.peek()
	switch {
	case s.take("("):
		inner := s.nested()
		s.closeBracket()
		return inner
	case syntax.IsDigit(c) || c == '.':
		return term{Expr: s.number()}
	case isNameStart(c):
		return s.reference()
	}
	s.failExpected("a number, a name or a bracket", "Write an expression such as 2*k or exp(-(a + b)).")
	return term{Expr: model.Num(0)}
}

func (s *scanner) closeBracket() {
	s.skipSpaces()
	if !s.take(")") {
		s.failExpected(`")"`, "Close the bracket, or add the missing operator.")
	}
}

// number parses a finite decimal number. It consumes any letters that follow the digits,
// so that an error quotes the whole of a mistake such as 2k.
func (s *scanner) number() *model.Expr {
	from := s.at
	end := from + syntax.NumberEnd(s.rest())
	s.at = syntax.Span(s.text, end, func(c byte) bool { return isWord(c) || c == '.' })
	text := s.text[from:s.at]
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || s.at > end {
		s.fail(from, fmt.Sprintf("%.40q is not a number", text),
			"Write a number as 12, 0.5 or 1e-3, below 1e308, and a product with *.")
	}
	return model.Num(value)
}

// reference parses a variable or a call. It adds any name that is not built in to s.uses.
func (s *scanner) reference() term {
	from := s.at
	name := s.word()
	if !s.takeSpaced("(") {
		if name == "_pi" || name == "_e" {
			return s.builtInCall(name, nil)
		}
		s.uses = append(s.uses, use{name: name, at: from})
		return term{Expr: model.Var(name)}
	}
	if name == "TFUN" || name == "tfun" && strings.IndexByte(`["'`, s.peek()) >= 0 {
		return s.tableFunction(name, from)
	}
	args := s.arguments()
	arity, orMore, builtIn := arityOf(name)
	if !builtIn {
		s.uses = append(s.uses, use{name: name, at: from, arguments: int32(len(args)), called: true})
		if len(args) > 0 {
			return term{Expr: s.opaqueCall(from, localFunction, name, args)}
		}
		return term{Expr: model.Var(name)}
	}
	if len(args) < arity || len(args) > arity && !orMore {
		s.fail(from, fmt.Sprintf("%s cannot take %d arguments", name, len(args)), fmt.Sprintf("Give it %d.", arity))
		return term{Expr: model.Num(0)}
	}
	return s.builtInCall(name, args)
}

// arguments parses what follows the opening bracket in a call.
func (s *scanner) arguments() []term {
	var args []term
	for more := s.peek() != ')'; more; more = s.takeSpaced(",") {
		args = append(args, s.nested())
	}
	s.closeBracket()
	return args
}

// builtInCall returns the expression for a call that is already parsed.
func (s *scanner) builtInCall(name string, args []term) term {
	switch name {
	case "time":
		return s.apply(model.Time)
	case "if":
		return s.apply(model.If, s.condition(args[0]), args[1], args[2])
	case "sum", "avg":
		if len(args) == 1 {
			return args[0]
		}
		total := s.apply(model.Add, args...)
		if name == "avg" {
			return s.apply(model.Div, total, term{Expr: model.Num(float64(len(args)))})
		}
		return total
	}
	t := s.apply(model.Call, args...)
	t.Name = strings.TrimPrefix(name, "_")
	return t
}

// condition returns the test that if makes of its first argument. BioNetGen's run_network takes a
// number above one half for true there, though any but 0 is true for &&, || and !.
func (s *scanner) condition(t term) term {
	if t.Op.IsTruth() {
		return t
	}
	return s.apply(model.Greater, t, term{Expr: model.Num(0.5)})
}

// opaque keeps the text from an offset up to the scanner as one opaque value.
func (s *scanner) opaque(from int, construct string) *model.Expr {
	s.noteTextOnly(construct)
	return &model.Expr{Op: model.Opaque, Name: s.text[from:s.at]}
}

// opaqueCall is opaque for a call, whose function and arguments it keeps for [model.Model.OpaqueCalls].
func (s *scanner) opaqueCall(from int, construct, function string, args []term) *model.Expr {
	call := &model.OpaqueCall{Function: function}
	for _, arg := range args {
		call.Args = append(call.Args, arg.Expr)
	}
	value := s.opaque(from, construct)
	s.report.calls[value.Name] = call
	return value
}

// quoted parses a string in either kind of quotes, and returns what is inside.
func (s *scanner) quoted() string {
	from := s.at
	inside, closed := s.takeQuoted()
	if !closed {
		s.at = from
		s.failExpected("a text in quotes", "Open and close the quotes on one line.")
	}
	return inside
}

// unaryFunctions are the built-in functions of one argument.
var unaryFunctions = []string{
	"exp", "ln", "log10", "log2", "abs", "rint", "sqrt", "cos", "sin", "tan",
	"asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh",
}

// arityOf returns the number of arguments of a function, whether it takes more too, and whether
// BioNetGen has it built in.
func arityOf(name string) (count int, orMore, builtIn bool) {
	switch name {
	case "_pi", "_e", "time":
		return 0, false, true
	case "if", "mratio":
		return 3, false, true
	case "TFUN":
		return 2, false, true
	case "min", "max", "sum", "avg":
		return 1, true, true
	}
	return 1, false, slices.Contains(unaryFunctions, name)
}

func isBuiltIn(name string) bool {
	_, _, builtIn := arityOf(name)
	return builtIn
}
