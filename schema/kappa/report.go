package kappa

import (
	"maps"
	"slices"
	"strconv"

	"github.com/catalog/catalog/schema/internal/syntax"
	"github.com/catalog/catalog/schema/model"
)

// The limits keep the reading of any source within a few seconds and 1 GB.
const (
	// maxDiagnostics bounds the errors that are shown, and likewise the warnings.
	maxDiagnostics = 50
	// maxItems bounds the agents, sites and terms of a model's text. A statement
	// counts as itemsInStatement of them.
	maxItems         = 2_000_000
	itemsInStatement = 4
	// maxSites bounds the agents and sites of all site graphs, mentioned or not.
	maxSites = 20_000_000
	// maxName bounds the length of a name without quotes.
	maxName = 200
	// maxDigits bounds the length of a bond number or a counter's value.
	maxDigits = 18
	// maxSiteTypes bounds the agents and sites of all signatures.
	maxSiteTypes = 100_000
	// maxSuggestionCost bounds the work of finding the name that a misspelt one resembles.
	maxSuggestionCost = 5_000_000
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

// abandon records an error after which going on would only give errors that follow from it.
func (r *report) abandon(pos model.Pos, cause, remedy string) {
	r.Fail(pos, cause, remedy)
	r.Stop()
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
	syntax.Sort(list, sources)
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
