package bngl

import (
	"cmp"
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// report gathers what a reader finds wrong.
type report struct {
	errors, warnings model.Diagnostics
	items            int
	stopped          bool // there are too many errors or items to go on
}

func (r *report) fail(pos model.Pos, cause, remedy string) {
	if !r.stopped {
		r.errors = append(r.errors, &model.Diagnostic{Pos: pos, Cause: cause, Remedy: remedy})
		r.stopped = len(r.errors) == maxErrors
	}
}

func (r *report) warn(l *line, at int, cause, remedy string) {
	if len(r.warnings) < maxErrors {
		r.warnings = append(r.warnings, &model.Diagnostic{Pos: l.pos(at), Cause: cause, Remedy: remedy})
	}
}

// err returns the errors in the order of the text, or nil.
func (r *report) err(sources []*model.Source) error {
	slices.SortStableFunc(r.errors, func(a, b *model.Diagnostic) int {
		return cmp.Or(cmp.Compare(slices.Index(sources, a.Pos.Source), slices.Index(sources, b.Pos.Source)), cmp.Compare(a.Pos.Line, b.Pos.Line))
	})
	return r.errors.Err()
}
