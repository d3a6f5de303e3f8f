package syntax_test

import (
	"testing"

	"github.com/catalog/catalog/schema/internal/syntax"
	"github.com/catalog/catalog/schema/model"
)

func causes(list model.Diagnostics) string {
	var text string
	for _, d := range list {
		text += d.Cause
	}
	return text
}

func TestAReportKeepsTheFirstUpToItsLimit(t *testing.T) {
	report := syntax.Report{Limit: 2}
	for _, cause := range []string{"a", "b", "c"} {
		report.Fail(model.Pos{}, cause, "")
		report.Warn(model.Pos{}, cause, "")
	}
	if causes(report.Errors) != "ab" || causes(report.Warnings) != "ab" || !report.Stopped() {
		t.Errorf("got %+v", report)
	}
}

func TestAStoppedReportTakesOnlyWarnings(t *testing.T) {
	report := syntax.Report{Limit: 2}
	report.Stop()
	report.Fail(model.Pos{}, "a", "")
	report.Warn(model.Pos{}, "b", "")
	if len(report.Errors) != 0 || causes(report.Warnings) != "b" {
		t.Errorf("got %+v", report)
	}
}

func TestDiagnosticsFollowTheText(t *testing.T) {
	sources := []*model.Source{{Name: "z"}, {Name: "a"}}
	list := model.Diagnostics{
		{Cause: "d", Pos: model.Pos{Source: sources[1], Line: 1, Column: 1}},
		{Cause: "c", Pos: model.Pos{Source: sources[0], Line: 2, Column: 9}},
		{Cause: "b", Pos: model.Pos{Source: sources[0], Line: 2, Column: 1}},
		{Cause: "a", Pos: model.Pos{Source: sources[0], Line: 1, Column: 5}},
	}
	syntax.Sort(list, sources)
	got := causes(list)
	if got != "abcd" {
		t.Errorf("by column: %s", got)
	}
}
