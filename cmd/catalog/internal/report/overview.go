package report

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/catalog/catalog/cmd/catalog/internal/web"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

// overview is the head of the page.
type overview struct {
	Notation string
	Files    []string
	Agents   int
	Refined  int // the refined rules of all generators
	Free     []string
	Warnings list[note]
	// NotRefined says why the generators have no rules, if they have none.
	NotRefined []note
}

// note is a diagnostic without the folder of its file, which is no business of the reader's.
type note struct{ Place, Cause, Remedy string }

func (b *builder) overview() overview {
	o := overview{Notation: notation.Name(b.Model.Notation), Agents: len(b.Model.Agents)}
	for _, path := range b.Files {
		if path == "-" {
			path = "standard input"
		}
		o.Files = append(o.Files, filepath.Base(path))
	}
	for _, free := range b.Model.FreeParameters() {
		o.Free = append(o.Free, free.Name)
	}
	warnings := b.Model.Warnings
	if b.Plan == nil {
		o.NotRefined = b.notes(b.NotRefined)
	} else {
		_, o.Refined = b.Plan.Counts()
		warnings = slices.Concat(warnings, b.Plan.Warnings, b.Plan.CheckRates(b.env))
	}
	o.Warnings = first(b.bounds, "warning", warnings, b.note)
	return o
}

func (b *builder) note(d *model.Diagnostic) note {
	return note{Place: b.place(d.Pos), Cause: d.Cause, Remedy: d.Remedy}
}

func (b *builder) notes(err error) []note {
	if diagnostics, ok := errors.AsType[model.Diagnostics](err); ok {
		return first(b.bounds, "error", diagnostics, b.note).Items
	}
	if _, ok := errors.AsType[*refine.LimitError](err); ok {
		return []note{{Cause: err.Error(), Remedy: "A higher --max-extensions may allow it."}}
	}
	return []note{{Cause: err.Error()}}
}

// place returns a line's number, with the name of its file if several were read.
func (b *builder) place(pos model.Pos) string {
	switch {
	case pos.Source == nil:
		return ""
	case len(b.Files) < 2:
		return fmt.Sprint("line ", pos.Line)
	}
	return fmt.Sprintf("%s, line %d", filepath.Base(pos.Source.Name), pos.Line)
}

// quantity is an expression of the model, with its value.
type quantity struct {
	// Value is empty if the expression has a free parameter, and "varies" if only a simulation gives it.
	Value string
	// Formula is empty if the expression is a plain number.
	Formula string
}

func (b *builder) quantity(e *model.Expr) quantity {
	var q quantity
	if e.Op != model.Number {
		q.Formula = notation.FormatExpr(b.Model.Notation, e)
	}
	if b.varying(e) {
		q.Value = "varies"
	} else if value, err := b.env.Eval(e); err == nil {
		q.Value = web.Number(value)
	}
	return q
}

// variable is a parameter, an observable or a function.
type variable struct {
	Name string
	quantity
}

// variables returns the named variables that vary during a simulation, and then the constants.
func (b *builder) variables() (observables, parameters list[variable]) {
	var varying, constant []*model.Variable
	for _, v := range b.Model.Variables {
		switch {
		case v.Name == "":
		case b.varying(v.Value):
			varying = append(varying, v)
		default:
			constant = append(constant, v)
		}
	}
	observables = first(b.bounds, "observable", varying, b.observable)
	parameters = first(b.bounds, "parameter", constant, b.parameter)
	return observables, parameters
}

// observable gives the statement as it is written, as BNGL's observables are no expressions.
func (b *builder) observable(v *model.Variable) variable {
	written := cmp.Or(strings.TrimSpace(v.Text), b.quantity(v.Value).Formula)
	return variable{Name: v.Name, quantity: quantity{Formula: written}}
}

// parameter gives a plain number in full, so that the reader can use it.
func (b *builder) parameter(v *model.Variable) variable {
	q := b.quantity(v.Value)
	switch {
	case v.Value.IsFree():
		q.Formula = "free"
	case v.Value.Op == model.Number:
		q.Value = notation.FormatExpr(b.Model.Notation, v.Value)
	}
	return variable{Name: v.Name, quantity: q}
}
