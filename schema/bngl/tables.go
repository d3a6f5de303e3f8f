package bngl

// This file reads table functions. A table becomes a tree of choices that bisects its rows, so
// whatever evaluates, translates or writes an expression needs nothing more for it.
//
//	tfun([0,1,2], [0,5,0], time, method=>"step")
//	tfun('dose.tfun', time)
//	TFUN(Clock, 'dose.dat')
//
// The index and the method of tfun may be left out, for the time and "linear". Beyond its ends it
// keeps its first and last values. TFUN is NFsim's: it steps, and is 0 until its index has passed
// the first row.

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/catalog/catalog/schema/model"
)

// table is a function that is given by its values ys at the rising points xs.
type table struct {
	xs, ys []float64
	steps  bool // it holds each value until the next point, and does not interpolate
}

// tableCall is a call of tfun or TFUN.
type tableCall struct {
	table
	file     string // empty if the call lists the rows
	index    *model.Expr
	forNFsim bool // it is TFUN
}

const tableRemedy = `Write a table as in tfun([0,1,2], [0,5,0], time), or tfun('dose.tfun', time, method=>"step").`

// tableFunction parses what follows the opening bracket in a call of tfun or TFUN that starts at
// from. One that names a file is opaque: see [InlineTables].
func (s *scanner) tableFunction(name string, from int) term {
	call := s.tableCall(name)
	switch {
	case s.failed || !s.charge(8*len(call.xs)):
		return term{Expr: model.Num(0)}
	case call.file != "":
		return term{Expr: s.opaqueCall(from, model.UnreadTable, name, []term{{Expr: call.index}})}
	}
	if cause := call.check(); cause != "" {
		s.fail(from, cause, tableRemedy)
		return term{Expr: model.Num(0)}
	}
	return term{Expr: call.at(call.index), height: int(math.Log2(float64(len(call.xs)))) + 5}
}

func (s *scanner) tableCall(name string) tableCall {
	call := tableCall{index: model.Apply(model.Time), forNFsim: name == "TFUN"}
	switch {
	case call.forNFsim:
		call.steps = true
		call.index = s.tableIndex(true)
		s.expectSpaced(",")
		call.file = s.fileName()
		s.closeBracket()
		return call
	case s.peek() == '[':
		call.xs = s.numberList()
		s.expectSpaced(",")
		call.ys = s.numberList()
	default:
		call.file = s.fileName()
	}
	more := s.takeSpaced(",")
	if more && !startsMethod.MatchString(s.rest()) {
		call.index = s.tableIndex(false)
		more = s.takeSpaced(",")
	}
	if more {
		call.steps = s.tableMethod() == "step"
	}
	s.closeBracket()
	return call
}

var startsMethod = regexp.MustCompile(`^method\s*=>`)

func (s *scanner) expectSpaced(token string) {
	if !s.takeSpaced(token) {
		s.failExpected(strconv.Quote(token), tableRemedy)
	}
}

func (s *scanner) fileName() string {
	from := s.at
	name := strings.TrimSpace(s.quoted())
	if name == "" {
		s.fail(from, "the table's file has no name", tableRemedy)
	}
	return name
}

// tableIndex parses the time or the name of a variable, with or without empty brackets.
// For NFsim, a bare time is an observable like any other.
func (s *scanner) tableIndex(forNFsim bool) *model.Expr {
	from := s.at
	name := s.name("the table's index")
	called := s.takeSpaced("(")
	if called {
		s.closeBracket()
	}
	if name == "time" && (called || !forNFsim) {
		return model.Apply(model.Time)
	}
	s.uses = append(s.uses, use{name: name, at: from, called: called})
	return model.Var(name)
}

func (s *scanner) tableMethod() string {
	s.expectSpaced("method")
	s.expectSpaced("=>")
	from := s.at
	method := s.quoted()
	if method != "linear" && method != "step" {
		s.fail(from, fmt.Sprintf("a table has no method %.40q", method), `Write "linear" or "step".`)
	}
	return method
}

func (s *scanner) numberList() []float64 {
	var numbers []float64
	s.expectSpaced("[")
	for more := true; more && s.charge(1); more = s.takeSpaced(",") {
		sign := 1.0
		if s.takeSpaced("-") {
			sign = -1
		} else {
			s.takeSpaced("+")
		}
		numbers = append(numbers, sign*s.number().Value)
	}
	s.skipSpaces()
	s.expect("]", tableRemedy)
	return numbers
}

// check returns what is wrong with the table, or "".
func (t table) check() string {
	switch {
	case len(t.xs) != len(t.ys):
		return fmt.Sprintf("the table has %d points but %d values", len(t.xs), len(t.ys))
	case len(t.xs) < 2:
		return "the table has fewer than two rows"
	}
	for i := 1; i < len(t.xs); i++ {
		if t.xs[i] <= t.xs[i-1] {
			return fmt.Sprintf("the points of the table must rise, but %v follows %v", t.xs[i], t.xs[i-1])
		}
	}
	return ""
}

// at returns the table's value at x.
func (t table) at(x *model.Expr) *model.Expr { return t.among(x, 0, len(t.xs)) }

// among returns the value at an x that has reached from first to last of the points.
func (t table) among(x *model.Expr, first, last int) *model.Expr {
	if first < last {
		middle := (first + last) / 2
		below := model.Apply(model.Less, x, model.Num(t.xs[middle]))
		return model.Apply(model.If, below, t.among(x, first, middle), t.among(x, middle+1, last))
	}
	row := max(first-1, 0)
	if t.steps || first == 0 || first == len(t.xs) {
		return model.Num(t.ys[row])
	}
	slope := (t.ys[row+1] - t.ys[row]) / (t.xs[row+1] - t.xs[row])
	return model.Sum(model.Num(t.ys[row]), model.Product(model.Num(slope), model.Sum(x, model.Num(-t.xs[row]))))
}

var startsTable = regexp.MustCompile(`\b(tfun|TFUN)\s*\(\s*`)

// InlineTables returns a source with the rows of each table in place of the name of its file, so
// that the model is whole when it is stored or written elsewhere. Each statement stays on its line.
//
// Open is given a file's name as the model writes it. If it returns nil, the call stays as it is,
// and only what needs its value refuses it. The error is that of open, or a [model.Diagnostics].
func InlineTables(source *model.Source, open func(name string) (*model.Source, error)) (*model.Source, error) {
	if !strings.Contains(source.Text, "tfun") && !strings.Contains(source.Text, "TFUN") {
		return source, nil
	}
	texts := strings.Split(source.Text, "\n")
	for l := range lines(source) {
		text, err := inlineTablesOf(l, open)
		if err != nil {
			return nil, err
		}
		if text != l.text {
			clear(texts[l.number-1 : min(l.number+len(l.continuations), len(texts))])
			texts[l.number-1] = text
		}
	}
	return &model.Source{Name: source.Name, Text: strings.Join(texts, "\n")}, nil
}

func inlineTablesOf(l *line, open func(name string) (*model.Source, error)) (string, error) {
	var text strings.Builder
	done := 0
	for _, match := range startsTable.FindAllStringSubmatchIndex(l.text, -1) {
		s := &scanner{line: l, report: newReport(), at: match[1]}
		call := s.tableCall(l.text[match[2]:match[3]])
		if s.failed || call.file == "" || match[0] < done {
			continue // Read reports a mistake
		}
		file, err := open(call.file)
		if err != nil {
			return "", err
		}
		if file == nil {
			continue
		}
		if err := call.readRows(file); err != nil {
			return "", err
		}
		if cause := call.check(); cause != "" {
			return "", model.Diagnostics{{Pos: l.pos(match[0]), Cause: cause, Remedy: "Mend " + file.Name + "."}}
		}
		text.WriteString(l.text[done:match[0]])
		text.WriteString(call.inlineText())
		done = s.at
	}
	return text.String() + l.text[done:], nil
}

// readRows reads two columns of numbers. A comment starts with #.
func (t *table) readRows(file *model.Source) error {
	pos := model.Pos{Source: file, Column: 1}
	for text := range strings.Lines(file.Text) {
		pos.Line++
		text, _, _ = strings.Cut(text, "#")
		fields := strings.Fields(text)
		if len(fields) == 0 {
			continue
		}
		x, xErr := strconv.ParseFloat(fields[0], 64)
		y, yErr := strconv.ParseFloat(fields[len(fields)-1], 64)
		if len(fields) != 2 || cmp.Or(xErr, yErr) != nil || !isFinite(x) || !isFinite(y) {
			return model.Diagnostics{{
				Pos:    pos,
				Cause:  "a row of a table must be two finite numbers",
				Remedy: "Write the index and the value with a space between them, and start a header with #.",
			}}
		}
		t.xs = append(t.xs, x)
		t.ys = append(t.ys, y)
	}
	return nil
}

// inlineText returns the call with its rows. TFUN has no such form, and the BioNetGen that has it
// may lack tfun, so it is written as its choices.
func (c tableCall) inlineText() string {
	if c.forNFsim {
		started := model.Apply(model.Greater, c.index, model.Num(c.xs[0]))
		return FormatExpr(model.Apply(model.If, started, c.among(c.index, 1, len(c.xs)), model.Num(0)))
	}
	args := []string{formatList(c.xs), formatList(c.ys), cmp.Or(c.index.Name, "time")}
	if c.steps {
		args = append(args, `method=>"step"`)
	}
	return "tfun(" + strings.Join(args, ", ") + ")"
}

func formatList(numbers []float64) string {
	texts := make([]string, len(numbers))
	for i, number := range numbers {
		texts[i] = FormatExpr(model.Num(number))
	}
	return "[" + strings.Join(texts, ",") + "]"
}
