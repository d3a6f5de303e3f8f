package kappa

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/catalog/catalog/schema/model"
)

// report collects the diagnostics of one run.
type report struct {
	source           *model.Source // the one being read
	errors, warnings model.Diagnostics
}

func (r *report) pos(at place) model.Pos {
	return model.Pos{Source: r.source, Line: int(at.line), Column: int(at.column)}
}

func (r *report) full() bool { return len(r.errors) > maxDiagnostics }

func (r *report) fail(at place, cause, remedy string) {
	if !r.full() {
		r.errors = append(r.errors, &model.Diagnostic{Pos: r.pos(at), Cause: cause, Remedy: remedy})
	}
}

func (r *report) warn(at place, cause, remedy string) {
	if len(r.warnings) <= maxDiagnostics {
		r.warnings = append(r.warnings, &model.Diagnostic{Pos: r.pos(at), Cause: cause, Remedy: remedy})
	}
}

// suggest is model.Suggest at a bounded cost.
func (r *report) suggest(name string, names []string, fallback string) string {
	if r.full() || len(names)*len(name)*len(name) > 5_000_000 {
		return fallback
	}
	return model.Suggest(name, names, fallback)
}

// tidy orders diagnostics by place, drops repeats, and cuts a long list short.
func tidy(list model.Diagnostics, sources []*model.Source) model.Diagnostics {
	slices.SortStableFunc(list, func(a, b *model.Diagnostic) int {
		return cmp.Or(slices.Index(sources, a.Pos.Source)-slices.Index(sources, b.Pos.Source), a.Pos.Line-b.Pos.Line, a.Pos.Column-b.Pos.Column)
	})
	long := len(list) > maxDiagnostics
	list = slices.CompactFunc(list[:min(len(list), maxDiagnostics)], func(a, b *model.Diagnostic) bool { return *a == *b })
	if long {
		list = append(list, &model.Diagnostic{Cause: "there are more of these; only the first are shown"})
	}
	return list
}

// show quotes a piece of the source, cut to a readable length.
func show(text string) string {
	const longest = 80
	if len(text) > longest {
		text = text[:longest] + "…"
	}
	return strconv.Quote(text)
}

func (t token) describe() string {
	switch t.kind {
	case endOfFile:
		return "the end of the file"
	case endOfLine:
		return "the end of the line"
	}
	return show(t.text)
}
