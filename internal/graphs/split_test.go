package graphs_test

import (
	"fmt"
	"testing"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/schema/sitegraph"
)

func TestSplitsAreExclusiveAndExhaustive(t *testing.T) {
	mixture := testkit.Polymer(t, "X(f{u}[.], l[1], r[2]), X(f{p}[.], l[2], r[1]), X(f{u}[.], l[3], r[3]), "+
		"X(f{p}[.], l[.], r[4]), X(f{p}[.], l[4], r[.])")
	type splitter func(*sitegraph.Graph, int, sitegraph.SiteType) []*sitegraph.Graph
	for _, c := range []struct {
		by                  splitter
		pattern, site, want string
	}{
		{by: graphs.SplitState, pattern: "X(f[.])", site: "f", want: "[X(f{p}[.]) X(f{u}[.])]"},
		{by: graphs.SplitState, pattern: "X(f{p})", site: "f", want: "[X(f{p})]"},
		{by: graphs.SplitState, pattern: "X()", site: "r", want: "[X()]"},
		{by: graphs.SplitLink, pattern: "X()", site: "r", want: "[X(r[.]) X(r[_])]"},
		{by: graphs.SplitLink, pattern: "X(f{p})", site: "f", want: "[X(f{p}[.])]"},
		{by: graphs.SplitLink, pattern: "X(f[_])", site: "f", want: "[]"},
		{by: graphs.SplitLink, pattern: "X(r[_])", site: "r", want: "[X(r[l.X])]"},
		{by: graphs.SplitLink, pattern: "X(r[l.X])", site: "r", want: "[X(r[1]), X(l[1]) X(l[1], r[1])]"},
		{by: graphs.SplitLink, pattern: "X(l[.], r[l.X])", site: "r", want: "[X(l[.], r[1]), X(l[1])]"},
		{by: graphs.SplitLink, pattern: "X(r[.])", site: "r", want: "[X(r[.])]"},
	} {
		g := testkit.Polymer(t, c.pattern)
		cases := c.by(g, 0, testkit.Site(g.Contact(), c.site))
		if fmt.Sprint(cases) != c.want || g.String() != c.pattern {
			t.Errorf("%s on %s: got %v, and left %v", c.pattern, c.site, cases, g)
		}
		total := 0
		for _, part := range cases {
			total += sitegraph.Count(part, mixture)
		}
		if want := sitegraph.Count(g, mixture); total != want {
			t.Errorf("%s on %s: the cases match %d times, want %d", c.pattern, c.site, total, want)
		}
	}
}
