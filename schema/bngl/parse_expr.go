package bngl

import (
	"fmt"
	"math"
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
	arguments int // -1 without brackets
}

type operator struct {
	token string
	op    model.Op
}

// levels lists the binary operators from the loosest to the tightest. In BioNetGen
// all group from the left, powers too, and a sign binds tighter than any.
var levels = [...][]operator{
	{{"&&", model.And}, {"||", model.Or}},
	{{"<=", model.LessOrEqual}, {">=", model.GreaterOrEqual}, {"<", model.Less}, {">", model.Greater}, {"==", model.Equal}, {"!=", model.NotEqual}, {"~=", model.NotEqual}},
	{{"+", model.Add}, {"-", model.Sub}},
	{{"*", model.Mul}, {"/", model.Div}},
	{{"**", model.Pow}, {"^", model.Pow}},
}

const sumLevel = 2

var unaryFunctions = []string{
	"exp", "ln", "log10", "log2", "abs", "rint", "sqrt", "cos", "sin", "tan",
	"asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh",
}

// arity returns how many arguments a built-in function takes, or -1 for one or more.
func arity(name string) (n int, builtIn bool) {
	switch name {
	case "_pi", "_e", "time":
		return 0, true
	case "if", "mratio":
		return 3, true
	case "TFUN":
		return 2, true
	case "min", "max", "sum", "avg":
		return -1, true
	}
	return 1, slices.Contains(unaryFunctions, name)
}

// term is an expression with the height of its tree.
type term struct {
	*model.Expr
	height int
}

func (s *scanner) expr() *model.Expr { return s.binary(0, 0).Expr }

func (s *scanner) apply(op model.Op, args ...term) term {
	t := term{Expr: &model.Expr{Op: op, Args: make([]*model.Expr, len(args))}}
	for i, arg := range args {
		t.Args[i], t.height = arg.Expr, max(t.height, arg.height+1)
	}
	s.spend(1)
	s.checkNesting(t.height)
	return t
}

func (s *scanner) checkNesting(depth int) {
	if depth > syntax.MaxNesting {
		s.fail(s.at, fmt.Sprintf("the expression is nested more than %d deep", syntax.MaxNesting), "Give its parts names of their own.")
	}
}

func (s *scanner) operator(level int) (model.Op, bool) {
	for _, o := range levels[level] {
		if s.takeSpaced(o.token) {
			return o.op, true
		}
	}
	return 0, false
}

func (s *scanner) binary(level, depth int) term {
	switch level {
	case len(levels):
		return s.signed(depth)
	case sumLevel:
		return s.sum(depth)
	}
	s.skip()
	from := s.at
	left := s.binary(level+1, depth)
	for {
		op, found := s.operator(level)
		if !found {
			return left
		}
		if op == model.Pow && s.text[from] == '-' && left.Op != model.Pow {
			s.report.warn(s.line, from, "BioNetGen reads -x^y as (-x)^y, and its simulators do not always agree", "Write -(x^y) or (-(x))^y.")
		}
		left = s.apply(op, left, s.binary(level+1, depth))
	}
}

// sum keeps a long chain of terms flat, so that its length is not its depth.
func (s *scanner) sum(depth int) term {
	first := s.binary(sumLevel+1, depth)
	op, found := s.operator(sumLevel)
	if !found {
		return first
	}
	terms := []term{first}
	for found {
		next := s.binary(sumLevel+1, depth)
		subtracted := op == model.Sub
		if op, found = s.operator(sumLevel); subtracted && !found && len(terms) == 1 {
			return s.apply(model.Sub, first, next)
		}
		if subtracted {
			next = s.apply(model.Neg, next)
		}
		terms = append(terms, next)
	}
	return s.apply(model.Add, terms...)
}

func (s *scanner) signed(depth int) term {
	switch {
	case s.takeSpaced("-"):
		operand := s.primary(depth)
		if operand.Op == model.Number {
			return term{Expr: model.Negate(operand.Expr)}
		}
		return s.apply(model.Neg, operand)
	case s.takeSpaced("!") || s.takeSpaced("~"):
		return s.apply(model.Not, s.primary(depth))
	}
	s.takeSpaced("+")
	return s.primary(depth)
}

func (s *scanner) primary(depth int) term {
	s.checkNesting(depth)
	s.spend(1)
	s.skip()
	switch c := s.peek(); {
	case s.take("("):
		inner := s.binary(0, depth+1)
		s.close()
		return inner
	case isDigit(c) || c == '.':
		return term{Expr: s.number()}
	case isLetter(c):
		return s.reference(depth)
	}
	s.expected("a number, a name or a bracket", "Write an expression such as 2*k or exp(-(a + b)).")
	return term{Expr: model.Num(0)}
}

func (s *scanner) close() {
	if s.skip(); !s.take(")") {
		s.expected(`")"`, "Close the bracket, or add the missing operator.")
	}
}

func (s *scanner) number() *model.Expr {
	from := s.at
	for isWord(s.peek()) || s.peek() == '.' || (s.peek() == '+' || s.peek() == '-') && s.text[s.at-1]|0x20 == 'e' {
		s.at++
	}
	text := s.text[from:s.at]
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsInf(value, 0) || strings.ContainsAny(text, "xX_") {
		s.fail(from, fmt.Sprintf("%.40q is not a number", text), "Write a number as 12, 0.5 or 1e-3, below 1e308, and a product with *.")
	}
	return model.Num(value)
}

// reference takes a variable or a call.
func (s *scanner) reference(depth int) term {
	from := s.at
	name := s.word()
	n, builtIn := arity(name)
	if !s.takeSpaced("(") {
		if builtIn && n == 0 && name != "time" {
			return s.call(name, from, nil)
		}
		s.uses = append(s.uses, use{name, from, -1})
		return term{Expr: model.Var(name)}
	}
	var args []term
	if s.peek() != ')' {
		for more := true; more; more = s.takeSpaced(",") {
			if name == "TFUN" && len(args) == 1 {
				args = append(args, term{Expr: &model.Expr{Op: model.Native, Name: s.quoted()}})
			} else {
				args = append(args, s.binary(0, depth+1))
			}
		}
	}
	s.close()
	if !builtIn {
		s.uses = append(s.uses, use{name, from, len(args)})
		if len(args) > 0 {
			return term{Expr: s.native(from, "local function")}
		}
		return term{Expr: model.Var(name)}
	}
	if n >= 0 && len(args) != n || n < 0 && len(args) == 0 {
		s.fail(from, fmt.Sprintf("%s cannot take %d arguments", name, len(args)), fmt.Sprintf("Give it %d.", max(n, -n)))
		return term{Expr: model.Num(0)}
	}
	return s.call(name, from, args)
}

func (s *scanner) call(name string, from int, args []term) term {
	switch name {
	case "time":
		return s.apply(model.Time)
	case "if":
		return s.apply(model.If, args...)
	case "mratio", "TFUN":
		return term{Expr: s.native(from, "call of "+name)}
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

// native keeps the text from an offset up to the scanner as one opaque value.
func (s *scanner) native(from int, construct string) *model.Expr {
	s.note(construct)
	return &model.Expr{Op: model.Native, Name: s.text[from:s.at]}
}

// quoted takes a string in either kind of quotes, and returns what is inside.
func (s *scanner) quoted() string {
	if quote := s.peek(); quote == '"' || quote == '\'' {
		if n := strings.IndexByte(s.rest()[1:], quote); n >= 0 {
			s.at += n + 2
			return s.text[s.at-n-1 : s.at-1]
		}
	}
	s.expected("a text in quotes", "Open and close the quotes on one line.")
	return ""
}
