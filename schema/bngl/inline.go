package bngl

import "github.com/catalog/catalog/schema/model"

// maxInlined bounds the terms that writing out functions may add to one expression.
const maxInlined = 10_000

// value appends a rate or the body of a function. NFsim lets an expression use either
// observables, or functions that use no others. One that does more has its functions
// written out, unless that makes it huge.
func (w *writer) value(e *model.Expr) {
	if w.hasFunctions && e.Op != model.Ref && w.reachOf(e).tooDeep() {
		room := maxInlined
		if flat := w.inlined(e, &room); room >= 0 {
			e = flat
		}
	}
	w.expr(e, loosest)
}

// reach says what kinds of variable an expression names.
type reach struct {
	observable, function bool
	composite            bool // a function that names another
}

func (r reach) tooDeep() bool { return r.composite || r.observable && r.function }

func (t *symbols) reachOf(e *model.Expr) reach {
	r := reach{observable: e.Op == model.Count}
	if e.Op == model.Ref && t.byName[e.Name] != nil {
		s := t.byName[e.Name]
		r = reach{s.block == observables, s.block == functions, s.composite}
	}
	for _, arg := range e.Args {
		inner := t.reachOf(arg)
		r = reach{r.observable || inner.observable, r.function || inner.function, r.composite || inner.composite}
	}
	return r
}

// inlined returns e with each function replaced by its body. It takes the size of
// those from *room, and stops short when that is used up.
func (t *symbols) inlined(e *model.Expr, room *int) *model.Expr {
	return e.Replace(func(e *model.Expr) *model.Expr {
		*room--
		if s := t.byName[e.Name]; e.Op == model.Ref && s != nil && s.block == functions && *room >= 0 {
			return t.inlined(s.Value, room)
		}
		return nil
	})
}
