package kappa_test

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/schema/kappa"
	"github.com/catalog/catalog/schema/model"
)

func source(text string) *model.Source { return &model.Source{Name: "m.ka", Text: text + "\n"} }

func read(t testing.TB, texts ...string) *model.Model {
	t.Helper()
	var sources []*model.Source
	for _, text := range texts {
		sources = append(sources, source(text))
	}
	m, err := kappa.Read(sources...)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return m
}

func write(t testing.TB, m *model.Model) string {
	t.Helper()
	var text strings.Builder
	if err := kappa.Write(&text, m); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// rewrite reads and writes a model, and checks that a second round changes nothing.
func rewrite(t testing.TB, text string) string {
	t.Helper()
	first := write(t, read(t, text))
	checkFixed(t, first)
	return first
}

// checkFixed checks that reading and writing a text gives that text again.
func checkFixed(t testing.TB, written string) {
	t.Helper()
	first := strings.Split(written, "\n")
	second := strings.Split(write(t, read(t, written)), "\n")
	for i := range min(len(first), len(second)) {
		if first[i] != second[i] {
			t.Fatalf("a second round turns line %d from\n%s\ninto\n%s", i+1, first[i], second[i])
		}
	}
	if len(first) != len(second) {
		t.Fatalf("a second round turns %d lines into %d", len(first), len(second))
	}
}

func glob(t testing.TB, folder string) []string {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join(folder, "*.ka"))
	if len(paths) == 0 {
		t.Fatalf("no models in %s", folder)
	}
	return paths
}

func TestSamplesAreWrittenBack(t *testing.T) {
	for _, path := range glob(t, "../../testdata") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text := testkit.Text(t, path)
			before, after := read(t, text), read(t, rewrite(t, text))
			sameSize := len(before.Rules) == len(after.Rules) && len(before.Energies) == len(after.Energies)
			if before.Contact.Key() != after.Contact.Key() || !sameSize {
				t.Error("the model changed")
			}
		})
	}
}

func TestKaSimAcceptsTheCorpus(t *testing.T) {
	for _, path := range glob(t, filepath.Join(peers.Corpus(t), "kappa")) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text := testkit.Text(t, path)
			if err := peers.KaSimAccepts(t, shrink(t, rewrite(t, text))); err != nil {
				t.Error(err)
			}
		})
	}
}

// shrink caps each initial amount, as KaSim takes minutes to make millions of agents.
func shrink(t *testing.T, text string) string {
	m := read(t, text)
	for _, init := range m.Inits {
		amount := kappa.FormatExpr(init.Amount)
		if rest, found := strings.CutPrefix(init.Text, "%init: "+amount); found {
			init.Text = "%init: [min] 50 (" + amount + ")" + rest
		}
	}
	return write(t, m)
}

func TestCorpusKeepsItsTrajectories(t *testing.T) {
	folder := filepath.Join(peers.Corpus(t), "kappa")
	ends := map[string]float64{"abc.ka": 2, "101.ka": 10, "minikai_counters.ka": 0.2, "abc-by-tok.ka": 0.002}
	for name, until := range ends {
		t.Run(name, func(t *testing.T) {
			text := testkit.Text(t, filepath.Join(folder, name))
			// KaSim gets an integer power in the Kai model wrong, unless its base is floating.
			sameTrajectory(t, strings.ReplaceAll(text, "'a'^", "(1.0*'a')^"), rewrite(t, text), until)
		})
	}
}

// sameTrajectory checks that KaSim gives two models the same trajectory from one seed.
func sameTrajectory(t *testing.T, original, written string, until float64) {
	t.Helper()
	var plots [2]peers.Plot
	for i, text := range []string{original, written} {
		plot, err := peers.RunKaSim(t, text, 7, until, until/10)
		if err != nil {
			t.Fatalf("%v\n%s", err, text)
		}
		plots[i] = plot
	}
	rows := plots[0].Rows
	if len(rows) < 5 || slices.Equal(rows[0][1:], rows[len(rows)-1][1:]) {
		t.Fatalf("nothing happens: %v", rows)
	}
	if !reflect.DeepEqual(plots[0].Rows, plots[1].Rows) {
		t.Errorf("original: %v\nwritten:  %v", plots[0].Rows, plots[1].Rows)
	}
}

// stripped clears each text that the structure can stand for.
func stripped(m *model.Model) *model.Model {
	for _, a := range m.Agents {
		a.Text = ""
	}
	for _, v := range m.Variables {
		v.Text = ""
	}
	for _, e := range m.Energies {
		e.Text = ""
	}
	for _, k := range m.Kinetics {
		k.Text = ""
	}
	for _, r := range m.Rules {
		r.Text = ""
	}
	for _, init := range m.Inits {
		init.Text = ""
	}
	return m
}

func TestStructureKeepsTheTrajectory(t *testing.T) {
	const text = `%agent: A(x{u p}, y) %agent: B(z)
		%var: 'k' 1/2
		A(y[./1]), B(z[./1]) @ 0.01 {1}
		A(x{u/p}, y[1]), B(z[1]) @ 'k'
		A(x{#/u}, y[z.B/.]) @ 1
		B()+ @ 3
		A(x{p})- @ 0.2
		%init: 100 A(), B()
		%obs: 'p' |A(x{p})| %plot: |B(z[_])|`
	sameTrajectory(t, text, write(t, stripped(read(t, text))), 5)
}

func TestWriteFromStructure(t *testing.T) {
	m := stripped(read(t, `%agent: A(l, r, s{u p})
		%energy: 'e' A(r[1]), A(l[1]) @ 'c'
		%energy: @ 'c' * |A(s{p})| ^ 2
		%var: 'c' 2
		'g' A(r[.], l[7]), A(l[.]), A(r[7]) <-> A(r[7], l[3]), A(l[7]), A(r[3]) @ Arrhenius(0.5, -1)
		%kinetics: 'g' 'e' 'e' 0.25
		A(l[_]), . -> A(l[.], s{p}), A() @ 1
		%init: 2 A()`))
	m.Comment = "two\nlines"
	m.Rules[1].Comment = "why"
	const want = `// two
// lines

%agent: A(l, r, s{u p})

%var: 'c' 2

%energy: 'e' A(r[1]), A(l[1]) @ 'c'
%energy: @ 'c' * |A(s{p})| ^ 2.0

'g' A(l[1], r[.]), A(l[.]), A(r[1]) <-> A(l[1], r[2]), A(l[2]), A(r[1]) @ Arrhenius(0.5, -1)
// why
A(l[_], s{#}), . -> A(l[.], s{p}), A(l[.], r[.], s{u}[.]) @ 1

%kinetics: 'g' 'e' 'e' 0.25

%init: 2 A(l[.], r[.], s{u}[.])
`
	got := write(t, m)
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestLabelsAreMadeDistinct(t *testing.T) {
	m := read(t, `%agent: A(x{u p}) %var: 'v' 1
		'a' A(x{u}) <-> A(x{p}) @ 1, 1
		'v' A(x{u/p}) @ 1`)
	for _, name := range []string{"a", "a_op", "b_op", "b"} {
		copied := *m.Rules[0]
		copied.Name = name
		copied.Text = ""
		m.Rules = append(m.Rules, &copied)
	}
	text := write(t, m)
	var names []string
	for _, r := range read(t, text).Rules {
		names = append(names, r.Name)
	}
	want := []string{"a", "v_2", "a_2", "a_op_2", "b_op", "b_2"}
	if !slices.Equal(names, want) {
		t.Errorf("got %q, want %q", names, want)
	}
	if err := peers.KaSimAccepts(t, text); err != nil {
		t.Error(err)
	}
}

func TestKaSimAcceptsWhatIsWritten(t *testing.T) {
	for name, text := range map[string]string{
		"the paper's appendix": testkit.Text(t, "../../testdata/triangles-by-hand.ka"),
		"bonds beyond those typed": `%agent: A(x[y.B], z) %agent: B(y, w) ` +
			`A(z[./1]), B(w[./1]) @ 1 A(x[1])-, B(w[1/.]) @ 1`,
		"Kappa 3 interventions": `%agent: A(x~0~1)
			%token: t
			'r' A(x~0?) <-> A(x~1?) @ 1, 2
			%init: t <- 3
			%mod: repeat [T] > 1 do ($UPDATE 'r_op' 0 ; $DEL 1 A(x) ; t <- 2) until [T] > 2
			%mod: [E] = 5 do $FLUX "f.dot" [true]; $TRACK 'r' [true]; $PRINT "f" <"n=".|A()|>`,
	} {
		t.Run(name, func(t *testing.T) {
			if err := peers.KaSimAccepts(t, rewrite(t, text)); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestTokensAreThereFromTheStart(t *testing.T) {
	text := rewrite(t, `%agent: A() %token: t %mod: |t| = 0 do $ADD 9 A(); `+
		`%init: 2.5 t %init: 1 t %plot: |t| %plot: |A()|`)
	plot, err := peers.RunKaSim(t, text, 1, 1, 1)
	if err != nil || !slices.Equal(plot.Rows[0], []float64{0, 3.5, 0}) {
		t.Errorf("got %v, %v from\n%s", plot.Rows, err, text)
	}
}

func TestWriteRefuses(t *testing.T) {
	for want, spoil := range map[string]func(*model.Model){
		"notation":         func(m *model.Model) { m.Notation = model.BNGL },
		"no function asin": func(m *model.Model) { m.Rules[0].Rate = call("asin", model.Num(1)) },
		"cannot quote":     func(m *model.Model) { m.Rules[0].Name = "it's" },
		"counter":          func(m *model.Model) { m.Rules[0].TextOnly = []string{"counter"} },
		`the name "do"`:    func(m *model.Model) { m.Agents[0].Name = "do" },
		"repeat the name":  func(m *model.Model) { m.Agents[0].Sites[1].Name = "x" },
		"compartment":      func(m *model.Model) { m.Directives = []*model.Directive{{Kind: "compartment"}} },
	} {
		m := stripped(read(t, `%agent: A(x, y) A() -> . @ 1`))
		spoil(m)
		var found model.Diagnostics
		err := kappa.Write(io.Discard, m)
		if !errors.As(err, &found) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestWritePassesOnTheWritersError(t *testing.T) {
	r, w := io.Pipe()
	r.Close()
	if err := kappa.Write(w, read(t, cascade(500))); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}

// cascade returns a model of n kinds of protein, each of which binds the next.
func cascade(n int) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, `%%agent: P%[1]d(u, d, c{off on})
			%%var: 'c%[1]d' 1.5
			%%energy: 'on%[1]d' P%[1]d(c{on}, d[1]), P%[2]d(u[1]) @ 'c%[1]d'
			'flip%[1]d' P%[1]d(c{off}) <-> P%[1]d(c{on}) @ Arrhenius(0.5, 0)
			P%[1]d(d[.]), P%[2]d(u[.]) <-> P%[1]d(d[1]), P%[2]d(u[1]) @ [exp] (-0.5 * 'c%[1]d'), [exp] (0.5 * 'c%[1]d')
			`, i, (i+1)%n)
	}
	return text.String()
}

func BenchmarkWrite(b *testing.B) {
	m := stripped(read(b, cascade(1)))
	m.Rules = slices.Repeat(m.Rules[1:], 100_000)
	b.ReportAllocs()
	for b.Loop() {
		if err := kappa.Write(io.Discard, m); err != nil {
			b.Fatal(err)
		}
	}
}
