package kappa_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/schema/kappa"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

const (
	header4 = "%agent: A(x{u p}, y) %agent: B(z) %agent: C(c{=0/+=3}) %token: t\n"
	header3 = "%agent: A(x~u~p, y)\n%agent: B(z)\n%token: t\n"
)

var rules = []struct{ text, written, structure, only string }{
	{
		text:      header4 + "A(y[./1]), B(z[./1]) @ 1",
		written:   "A(y[./1]), B(z[./1]) @ 1",
		structure: "A(y[.]), B(z[.]) -> A(y[1]), B(z[1])",
	},
	{
		text:      header4 + "A(x{/p}), B()-, A()+ @ 1",
		written:   "A(x{#/p}), B()-, A()+ @ 1",
		structure: "A(x{#}), B(), . -> A(x{p}), ., A(x{u}[.], y[.])",
	},
	{
		text:      header4 + "A(y) -> A(x{p}) @ 1",
		written:   "A(x{#}) -> A(x{p}) @ 1",
		structure: "A(x{#}) -> A(x{p})",
	},
	{
		text:      header4 + "-> B() @ 1",
		written:   ". -> B() @ 1",
		structure: ". -> B(z[.])",
	},
	{
		text:      header4 + "A(y[z.B]) -> A(y[.]) @ {2:3} 1",
		written:   "A(y[z.B]) -> A(y[.]) @ 1 {2 : 3}",
		structure: "A(y[z.B]) -> A(y[.])",
		only:      "radius",
	},
	{
		text:      header4 + "B() | 2 t -> . | (1+1) t @ |t|",
		written:   "B() | 2 t -> . | (1 + 1) t @ |t|",
		structure: "B() -> .",
		only:      "token",
	},
	{
		text:      header4 + "| -1 t @ 1",
		written:   "| -1 t @ 1",
		structure: " -> ",
		only:      "token",
	},
	{
		text:      header4 + "C(c{=n}) -> C(c{+=1}) @ n",
		written:   "C(c{=n}) -> C(c{+=1}) @ n",
		structure: "C() -> C()",
		only:      "counter",
	},
	{
		text:      header3 + "A(x~u, y?), B(z) -> \\\n A(x~p, y?) @ 1 (2)",
		written:   "A(x{u}[.]), B(z[.]) -> A(x{p}[.]), . @ 1 {2}",
		structure: "A(x{u}[.]), B(z[.]) -> A(x{p}[.]), .",
	},
	{
		text:      header3 + "B(z!_), A() -> A() @ -2^2+5",
		written:   "B(z[_]), A(), . -> ., ., A() @ -(2 ^ 2.0) + 5",
		structure: "B(z[_]), A(), . -> ., ., A(x{u}[.], y[.])",
	},
	{
		text:      header3 + "A(x?) | 1:t + 2 t -> A(x~p) @ 1",
		written:   "A(x{#}[#]) | 1 t, 2 t -> A(x{p}[.]) @ 1",
		structure: "A(x{#}[#]) -> A(x{p}[.])",
		only:      "token",
	},
	{
		text:      "P(f~0) <-> P(f~1) @ Arrhenius(1, 0)",
		written:   "P(f{_0}[.]) <-> P(f{_1}[.]) @ Arrhenius(1, 0)",
		structure: "P(f{_0}[.]) <-> P(f{_1}[.])",
	},
}

func TestRules(t *testing.T) {
	for _, c := range rules {
		r := read(t, c.text).Rules[0]
		structure := kappa.FormatRule(r)
		if r.Text != c.written || structure != c.structure || strings.Join(r.TextOnly, " ") != c.only {
			t.Errorf("%s\nis written %s\nwith structure %s and %q", c.text, r.Text, structure, r.TextOnly)
		}
		rewrite(t, c.text)
	}
}

func TestDefaultsDoNotRestrictTheReverse(t *testing.T) {
	var got []string
	for _, r := range read(t, header4+"'r' . <-> B() @ 1, 2 's' . <-> B(z[.]) @ 1, 2").Rules {
		got = append(got, r.Name+": "+kappa.FormatRule(r))
	}
	want := []string{"r: . -> B(z[.])", "r_op: B() -> .", "s: . <-> B(z[.])"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestInterventions(t *testing.T) {
	m := read(t, header4+`%var: 'k' 1
		'r' B() -> . @ 3
		%mod: alarm 2 do $ADD 1 A(y[1]), B(z[1]); $DEL 2 A(); repeat [true]
		%mod: [T] > 1 do ($UPDATE 'k' 2; $UPDATE 'r' 0; $APPLY 1 A(x{u/p}))
		%mod: [true] do $SNAPSHOT "s"
		%def: "seed" "1"`)
	var got []string
	for _, o := range m.Directives[1:] {
		text := fmt.Sprint(o.KeepsKinetics, o.Assigns)
		for _, r := range o.Rules {
			text += "; " + kappa.FormatRule(r)
		}
		got = append(got, text)
	}
	want := []string{
		"false []; ., . -> A(x{u}[.], y[1]), B(z[1]); A() -> .",
		"false [k r_rate]; A(x{u}) -> A(x{p})",
		"true []",
		"true []",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	rate, _ := m.Env().Eval(m.Rules[0].Rate)
	if m.Rules[0].Rate.Name != "r_rate" || rate != 3 {
		t.Errorf("the updated rule is %s, at %v", m.Rules[0].Text, rate)
	}
	text := write(t, m)
	if !strings.Contains(text, "$UPDATE 'r_rate' 0;") {
		t.Error(text)
	}
}

func TestContactGraph(t *testing.T) {
	m := read(t, `%agent: A(a[b.B], made, tested, n{=0/+=1}) %agent: B(b) `+
		`A(made[./1]), B(b[./1]) @ 1 %plot: |A(tested[1]), B(b[1])| + |A(n{=1})|`)
	var got []string
	for s := range m.Contact.Sites(0) {
		got = append(got, fmt.Sprint(m.Contact.SiteName(s), len(m.Contact.Partners(s))))
	}
	want := []string{"a1", "made1", "tested0"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if m.Agents[0].TextOnly[0] != "counter" {
		t.Errorf("only the text of A has %q, want its counter", m.Agents[0].TextOnly)
	}
	if m.Variables[0].Value.Args[1].Op != model.Opaque {
		t.Error("the count that tests a counter is not left to KaSim")
	}
}

func TestUnlabelledGeneratorsAreNamedByTheirAction(t *testing.T) {
	lines := []string{
		"A(y[./1]), B(z[./1]) @ Arrhenius(1, 0)\n",
		"A(x{u/p}, y[.]) @ Arrhenius(1, 0)\n",
		"A(x{u/p}, y[_]) @ Arrhenius(1, 0)\n",
	}
	first := read(t, header4+strings.Join(lines, "")).Rules
	const bind = "B(z[.]), A(y[.]) <-> B(z[3]), A(y[3]) @ Arrhenius(0, 1)"
	second := read(t, lines[2]+lines[1], bind, header4).Rules
	for i, r := range first {
		if r.Name != second[2-i].Name {
			t.Errorf("%q became %q", r.Name, second[2-i].Name)
		}
	}
	if first[0].Name != "bind A.y B.z" || !strings.HasPrefix(first[1].Name, "set A.x p ") ||
		first[1].Name == first[2].Name {
		t.Errorf("got %q, %q and %q", first[0].Name, first[1].Name, first[2].Name)
	}
}

func TestVersions(t *testing.T) {
	const plot, free, untested = "%plot: |B(z)|", "|B(z[.])|", "|B()|"
	for _, c := range []struct {
		texts []string
		want  string
		warns bool
	}{
		{texts: []string{plot}, want: untested},
		{texts: []string{plot + " # x[1]"}, want: free},
		{texts: []string{plot + " // x!1", header3}, want: untested, warns: true},
		{texts: []string{plot + " /* ~ /* ! */ ? */ %var: 'x~p!1' 1"}, want: untested},
		{texts: []string{"%obs: 'b' B(z)"}, want: free},
		{texts: []string{plot + "\nB(), B() -> B() @ 1"}, want: free},
		{texts: []string{plot + " // a comment\n%plot: |B(z!_)|"}, want: free},
		{texts: []string{plot + " # a comment\n%plot: |B(z[#])|"}, want: untested},
		{texts: []string{plot, header3}, want: free, warns: true},
		{texts: []string{plot, header4}, want: untested, warns: true},
		{texts: []string{plot, header3, "%plot: |B(z[.])|"}, want: untested, warns: true},
	} {
		m := read(t, c.texts...)
		got := kappa.FormatExpr(m.Variables[0].Value)
		warned := len(m.Warnings) > 0
		if got != c.want || warned != c.warns {
			t.Errorf("%q: got %s and warnings %v", c.texts, got, m.Warnings)
		}
	}
}

func TestWarnings(t *testing.T) {
	for text, want := range map[string]string{
		header4 + "%plot: |A(y[1]), B(z[1])|":         "always zero",
		header4 + "%energy: @ -|A()|^2":               "binds tighter",
		header3 + "%var: 'k' 10^-3*2":                 "covers the whole product",
		"A(x{u/p}) @ 1 %init: 1 A()":                  "which KaSim infers as its default",
		header4 + ". <-> B() @ Arrhenius(1, 0)":       "default links",
		header4 + "%energy: 'e' A(y[1]), B(z[1]) @ 1": "impossible",
	} {
		got := read(t, text).Warnings
		if len(got) != 1 || !strings.Contains(got[0].Cause, want) {
			t.Errorf("%s: got %v, want %s", text, got, want)
		}
	}
}

// mistakes mark with ‸ each place where an error is due.
var mistakes = map[string]string{
	"%agent: Kinase(x)\n‸Kinsae() -> . @ 1":                        `Did you mean "Kinase"?`,
	"%agent: A(site)\n%plot: |A(‸sit[.])|":                         `Did you mean "site"?`,
	"%agent: A(x{active})\n%plot: |A(x{‸activ})|":                  `Did you mean "active"?`,
	"%var: 'é' 1 %var: 'rate' 1 %plot: ‸'rtae'":                    `Did you mean "rate"?`,
	"‸%enrgy: A() @ 1":                                             `Did you mean "%energy:"?`,
	"A() <-> . @ ‸arrhenius(1, 0)":                                 `Did you mean "Arrhenius"?`,
	"%plot: ‸exp(1)":                                               "[exp]",
	"%var: a 1 %plot: ‸a-1":                                        "put spaces",
	"‸%var: 'a' 'b' %var: 'b' 'a'":                                 `"a" uses "b" uses "a"`,
	"%var: 'a' 1 %var: ‸'a' 2":                                     "defined twice",
	"%plot: |A(x!_)|\n%plot: |A(x‸[.])|":                           "mixes two versions",
	"%agent: A(x{‸0 1})":                                           "_0",
	"%agent: A(x, ‸x)":                                             "declared twice",
	"%agent: A(‸do)":                                               "keyword",
	"%var: ‸'a 1":                                                  "label is never closed",
	"%var: a 1 ‸/* /* */":                                          "comment is never closed",
	"%plot: ‸1e999":                                                "too large",
	"%plot: ‸1 > 0":                                                "found a condition",
	"%mod: ‸1 < 2 < 3 do $STOP;":                                   "found a condition",
	"%agent: A(level{=0/+=1})\n%plot: |A(‸levl{=1})|":              `Did you mean "level"?`,
	"%mod: ‸1 do $STOP;":                                           "found a number",
	"%plot: [true] [?] 1 [:] 2 ‸+ 3":                               "not clear",
	header4 + "%plot: |A(y[‸1])|":                                  "only one end",
	header4 + "%plot: |A(y[1]), B(z[1]), B(z[‸1])|":                "more than two ends",
	header4 + "%plot: |A(y[z.‸D])|":                                `agent "D" is not declared`,
	header4 + "%plot: |A(y[.], ‸y[_])|":                            "mentioned twice",
	header4 + "%plot: |A(‸y{=1})|":                                 "not declared as a counter",
	header4 + "%plot: |‸u|":                                        `token "u"`,
	header4 + "%init: 1 B(z[‸_])":                                  "other end is not given",
	header4 + "B(z[‸_]) <-> . @ 1, 1":                              "other end is not given",
	header4 + "A(y[.]) -> A(‸y) @ 1":                               "what the link",
	header4 + "A(‸y[_]) <-> A(y[.]) @ 1, 1":                        "the left side",
	header4 + "A(x{u}) -> ‸A() @ 1":                                "what the state",
	header4 + "A() -> ‸B() @ 1":                                    "stands opposite",
	header4 + "‸A(), B() -> A() @ 1":                               "different numbers",
	header4 + "‸A(x{u/p}) -> A() @ 1":                              "mixes edit notation",
	header4 + "A() <-> . @ 1‸":                                     "two rates",
	header4 + "A(x{u}) -> A(x{p}) @ ‸Arrhenius(1, 0)":              "must be reversible",
	header4 + "‸B() | 1 t <-> B() @ Arrhenius(1, 0)":               "token",
	header4 + "‸%energy: C(c{=1}) @ 1":                             "counter",
	header4 + "'r' B() <-> . @ 1, 1 ‸'r_op' B()- @ 1":              "already names",
	header4 + "%kinetics: ‸'g' ‸'e' ‸'e' 1":                        "no generator",
	header3 + "A(x, ‸y) -> A(x) @ 1":                               "one side of the rule only",
	header3 + "A(x) ->‸\nA(x) @ 1":                                 `end it with \`,
	"'g' A(x{u/p}) @ Arrhenius(1, 0) %mod: do $TRACK ‸'g' [true];": `$TRACK names the generator "g"`,
	"'g' A(x{u/p}) @ Arrhenius(1, 0) %mod: do $UPDATE ‸'g' 0;":     `$UPDATE names the generator "g"`,
	// Each mistake is reported once, and none hides another.
	"%agent: A(x‸;)\n%agent: B(z)\n%var: 'k' ‸*\nA(x[.]) -> . @ 'k'\nB(z‸]) ->\n  B(z[.]) @ 1\nB(‸w) -> . @ ‸'j'": "",
}

// markedPlaces returns the position of each ‸, as it would be with the marks removed.
func markedPlaces(marked string) []string {
	var places []string
	for i, line := range strings.Split(marked, "\n") {
		pieces := strings.Split(line, "‸")
		column := 1
		for _, piece := range pieces[:len(pieces)-1] {
			column += len([]rune(piece))
			places = append(places, fmt.Sprintf("m.ka:%d:%d", i+1, column))
		}
	}
	return places
}

func TestMistakes(t *testing.T) {
	for marked, hint := range mistakes {
		want := markedPlaces(marked)
		_, err := kappa.Read(source(strings.ReplaceAll(marked, "‸", "")))
		found, _ := errors.AsType[model.Diagnostics](err)
		var got []string
		for _, d := range found {
			got = append(got, d.Pos.String())
			if d.Remedy == "" {
				t.Errorf("no remedy for %s", d.Cause)
			}
		}
		if !slices.Equal(got, want) || !strings.Contains(err.Error(), hint) {
			t.Errorf("%s\ngot %v\nwant %s at %s", marked, err, hint, want)
		}
	}
}

func TestLimits(t *testing.T) {
	repeat := func(n int, format string) string {
		var text strings.Builder
		for i := range n {
			fmt.Fprintf(&text, format, i, i+1)
		}
		return text.String()
	}
	for name, c := range map[string]struct{ text, want string }{
		"parentheses": {
			text: "%plot: " + strings.Repeat("(", 100_000),
			want: "nested more than 5000",
		},
		"signs": {
			text: "%plot: " + strings.Repeat("- ", 100_000) + "1",
			want: "nested more than 5000",
		},
		"product": {
			text: "%plot: 1" + strings.Repeat("*1", 100_000),
			want: "nested more than 5000",
		},
		"powers": {
			text: "%plot: 1" + strings.Repeat("^1", 100_000),
			want: "nested more than 5000",
		},
		"variables": {
			text: repeat(20_000, "%%var: v%d v%d\n") + "%var: v20000 1",
			want: "nested more than 10000",
		},
		"wide agents": {
			text: "%agent: A(" + repeat(50_000, "s%d_%d ") + ") %plot: |" + strings.Repeat("A(),", 500) + "A()|",
			want: "limit of 20000000 sites",
		},
		"long energy": {
			text: "%energy: X(r[0])" + repeat(5000, ", X(l[%d], r[%d])") + ", X(l[5000]) @ 1",
			want: "limit of 20000000 sites",
		},
		"long name": {
			text: "%agent: " + strings.Repeat("A", 201) + "()",
			want: "longer than 200",
		},
		"many errors": {
			text: strings.Repeat("%plot: 'k'\n", 1000),
			want: "only the first are shown",
		},
	} {
		_, err := kappa.Read(source(c.text))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %.300v", name, err)
		}
	}
	m := read(t, "%var: 'sum' 0"+strings.Repeat("+3-1", 50_000))
	value, _ := m.Env().Eval(model.Var("sum"))
	if value != 100_000 {
		t.Errorf("the long sum is %v", value)
	}
}

func TestReadPattern(t *testing.T) {
	contact := sitegraph.NewContactGraph([]sitegraph.Signature{
		{Name: "R", Sites: []sitegraph.SiteSignature{{Name: "s"}, {Name: "s"}, {Name: "y", States: []string{"0", "P"}}}},
	})
	for _, c := range []struct {
		contact    *sitegraph.ContactGraph
		text, want string
	}{
		{text: "|B(x[2]), A(y{p}[2], z[w.C])|", want: "B(x[1]), A(y{p}[1], z[w.C])"},
		{text: "A(x!1, y), A(x!1, y?)", want: "A(x[1], y[.]), A(x[1])"},
		{contact: contact, text: "R(s[_], s[.], y{_0})", want: "R(s#1[_], s#2[.], y{0})"},
		{contact: contact, text: "R(y{_P})", want: `has no state "_P"`},
		{contact: contact, text: "Q()", want: `pattern:1:1: agent "Q" is not declared`},
		{text: "A() B()", want: "pattern:1:5: expected a comma"},
		{text: "A(c{=1})", want: "counter"},
		{text: "", want: "expected an agent"},
	} {
		g, err := kappa.ReadPattern(c.contact, c.text)
		if err == nil && g.String() != c.want || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, %v; want %s", c.text, g, err, c.want)
		}
	}
}

// FuzzRead checks that any text is either refused or written as a fixed point.
func FuzzRead(f *testing.F) {
	for _, c := range rules {
		f.Add(c.text)
	}
	for _, e := range expressions {
		f.Add("%var: three 3 %var: big 4000000000 %plot: " + e.text)
	}
	for marked := range mistakes {
		f.Add(strings.ReplaceAll(marked, "‸", ""))
	}
	f.Add(testkit.Text(f, "../../testdata/triangles.ka"))
	f.Add(`'r' A(x{u/p}) @ 1 %init: 2 t ` +
		`%mod: alarm 1 [T] > 2 do ($ADD 1 A(); t <- 1; $UPDATE 'r' 0; $PRINT ("a" . 1) > "f") repeat [true]`)
	f.Fuzz(func(t *testing.T, text string) {
		if g, err := kappa.ReadPattern(nil, text); err == nil && g.Len() == 0 {
			t.Error("an empty pattern was read")
		}
		if m, err := kappa.Read(source(text)); err == nil {
			checkFixed(t, write(t, m))
		}
	})
}

func BenchmarkRead(b *testing.B) {
	for _, n := range []int{100, 1000} {
		text := cascade(n)
		b.Run(fmt.Sprint("cascade ", n), func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				read(b, text)
			}
		})
	}
}
