package sitegraph

import (
	"slices"
	"testing"
)

func TestScan(t *testing.T) {
	agents := slices.Collect(scanAgents("A(s#1[7], s#2[.], x{p}[y.B]), ., B(y{0}, z[_]), C(x"))
	if len(agents) != 4 || agents[1].text != "." || agents[2].name != "B" || agents[3].name != "" {
		t.Fatalf("got %+v", agents)
	}
	got := slices.AppendSeq(slices.Collect(scanSites(agents[0].sites)), scanSites(agents[2].sites))
	want := []siteText{
		{label: "s#1", link: Bond, to: "7"},
		{label: "s#2", link: Free},
		{label: "x", hasState: true, state: "p", link: BindingType, to: "y", toAgent: "B"},
		{label: "y", hasState: true, state: "0"},
		{label: "z", link: Bound},
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %+v", got)
	}
}
