package kappa

import (
	"maps"
	"slices"
	"strconv"

	"github.com/catalog/catalog/schema/internal/syntax"
	"github.com/catalog/catalog/schema/model"
)

// report is a [syntax.Report] that takes places in the source being read.
type report struct {
	syntax.Report
	source *model.Source
}

// newReport collects one diagnostic more than is shown, to tell whether any is left out.
func newReport(source *model.Source) report {
	return report{Report: syntax.Report{Limit: maxDiagnostics + 1}, source: source}
}

func (r *report) fail(at place, cause, remedy string) { r.Fail(at.in(r.source), cause, remedy) }
func (r *report) warn(at place, cause, remedy string) { r.Warn(at.in(r.source), cause, remedy) }

// failModel records an error of the model as a whole, even if the report has stopped.
func (r *report) failModel(pos model.Pos, cause, remedy string) {
	r.Errors = append(r.Errors, &model.Diagnostic{Pos: pos, Cause: cause, Remedy: remedy})
}

// suggest is [model.Suggest] at a bounded cost.
func (r *report) suggest(name string, names []string, fallback string) string {
	if r.Stopped() || len(names)*len(name)*len(name) > maxSuggestionCost {
		return fallback
	}
	return model.Suggest(name, names, fallback)
}

// keys lists the names in a table, in no order.
func keys[V any](table map[string]V) []string { return slices.Collect(maps.Keys(table)) }

// forDisplay orders diagnostics by place, cuts a long list short, and drops repeats.
func forDisplay(list model.Diagnostics, sources []*model.Source) model.Diagnostics {
	syntax.SortByColumn(list, sources)
	tooMany := len(list) > maxDiagnostics
	if tooMany {
		list = list[:maxDiagnostics]
	}
	list = slices.CompactFunc(list, func(a, b *model.Diagnostic) bool { return *a == *b })
	if tooMany {
		list = append(list, &model.Diagnostic{Cause: "there are more of these; only the first are shown"})
	}
	return list
}

// quote quotes a piece of the source for a message, cut to a readable length.
func quote(text string) string {
	const longest = 80
	if len(text) > longest {
		text = text[:longest] + "…"
	}
	return strconv.Quote(text)
}

// describe names t for a message.
func (t token) describe() string {
	switch t.kind {
	case endOfFile:
		return "the end of the file"
	case endOfLine:
		return "the end of the line"
	}
	return quote(t.text)
}
