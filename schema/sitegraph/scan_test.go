package sitegraph

import (
	"slices"
	"testing"
)

func TestScan(t *testing.T) {
	agents := slices.Collect(scanAgents("A(s#1[7], s#2[.], x{p}[y.B]), ., B(y{0}, z[_]), C(x"))
	if len(agents) != 4 || !agents[1].Absent || agents[2].Name != "B" || agents[2].Malformed || !agents[3].Malformed {
		t.Fatalf("got %+v", agents)
	}
	got := slices.AppendSeq(slices.Collect(agents[0].Sites()), agents[2].Sites())
	want := []siteText{
		{Label: "s#1", Link: textBond, Bond: "7"},
		{Label: "s#2", Link: textFree},
		{Label: "x", HasState: true, State: "p", Link: textBindingType, PartnerSite: "y", PartnerAgent: "B"},
		{Label: "y", HasState: true, State: "0"},
		{Label: "z", Link: textBound},
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %+v", got)
	}
}
