package syntax

import (
	"cmp"
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// Report collects the errors and warnings of one reading, in the order in which
// they are found. Set Limit before use.
type Report struct {
	// Limit is the most errors that Fail records, and the most warnings that Warn does.
	Limit    int
	Errors   model.Diagnostics
	Warnings model.Diagnostics
	stopped  bool
}

// Fail records an error, unless the report has stopped.
func (r *Report) Fail(pos model.Pos, cause, remedy string) {
	if !r.Stopped() {
		r.Errors.Add(pos, cause, remedy)
	}
}

// Warn records a warning, unless the warnings have reached the limit.
func (r *Report) Warn(pos model.Pos, cause, remedy string) {
	if len(r.Warnings) < r.Limit {
		r.Warnings.Add(pos, cause, remedy)
	}
}

// Stop makes the report ignore all later errors.
func (r *Report) Stop() { r.stopped = true }

// Stopped reports whether Stop was called or the errors have reached the limit.
// Reading on would then add no error.
func (r *Report) Stopped() bool { return r.stopped || len(r.Errors) >= r.Limit }

// Sort orders diagnostics as [Compare] does their positions.
func Sort(list model.Diagnostics, sources []*model.Source) {
	slices.SortStableFunc(list, func(a, b *model.Diagnostic) int { return Compare(a.Pos, b.Pos, sources) })
}

// Compare compares two positions by their source's index in sources, and then by line and
// column. A position in none of the sources comes first.
func Compare(a, b model.Pos, sources []*model.Source) int {
	return cmp.Or(slices.Index(sources, a.Source)-slices.Index(sources, b.Source), a.Line-b.Line, a.Column-b.Column)
}
