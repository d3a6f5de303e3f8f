package acceptance

import (
	"math"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/translate"
)

// exportedTo returns what refine --to writes.
func exportedTo(t *testing.T, target model.Notation, text string) string {
	t.Helper()
	m, err := translate.To(testkit.Plain(t, testkit.Read(t, text)), target)
	if err != nil {
		t.Fatal(err)
	}
	return textOf(t, m)
}

// requireKaSimSettlesAt checks the mean of each observable over the last four fifths of a
// run against the end of an ODE. The margin is four standard errors, from the means of
// batches, and one molecule for what the ODE leaves out of a finite mixture. That margin
// must be narrow enough to show a wrong rate.
func requireKaSimSettlesAt(t *testing.T, ode peers.Plot, text string, until float64) {
	t.Helper()
	const batches, size = 16, 50
	run, err := peers.RunKaSim(t, text, 1, until, until/1000)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	for _, name := range run.Names[1:] {
		settled := run.Column(t, name)[200:]
		var mean, meanSquare float64
		for b := range batches {
			batch := average(settled[b*size:][:size])
			mean += batch / batches
			meanSquare += batch * batch / batches
		}
		want := ode.Column(t, name)[len(ode.Rows)-1]
		margin := 4 * math.Sqrt((meanSquare-mean*mean)/(batches-1))
		if want > 1 {
			margin++
		}
		t.Logf("%s averages %.4g ± %.2g in KaSim, and comes to %.4g in BioNetGen", name, mean, margin, want)
		if !(math.Abs(mean-want) <= margin) || margin > want/5 {
			t.Errorf("%s is not shown to be at its equilibrium", name)
		}
	}
}

func TestWofsyGoldsteinInKaSimSettlesAtBioNetGensEquilibrium(t *testing.T) {
	text := withoutActions(t, filepath.Join(peers.Corpus(t), "energy-bngl", "wofsy-goldstein.bngl"))
	// No compartments, and amounts and constants for a few hundred molecules.
	for _, edit := range [][2]string{
		{`(?s)begin compartments.*end compartments|@EC|@PM`, ""},
		{`conc_L_0\*NA\*vol_EC`, "300"},
		{`(?m)^\s*count_R_0\s.*`, "count_R_0 400"},
		{`(?m)^\s*K_LR\s.*`, "K_LR 0.005"},
		{`(?m)^\s*K_RR\s.*`, "K_RR 0.001"},
		{`(?m)^\s*(Eact0_..)\s.*`, "$1 3*RT"},
		{`end observables`, "Molecules Bound R(l!+)\nMolecules Single R(l!+,d!0).R(l,d!0)\n$0"},
	} {
		edited := regexp.MustCompile(edit[0]).ReplaceAllString(text, edit[1])
		if edited == text {
			t.Fatalf("the model has no %s", edit[0])
		}
		text = edited
	}
	requireKaSimSettlesAt(t, simulateBNGL(t, text+solveODE), exportedTo(t, model.Kappa, text), 100)
}

// squares has two homodimers, which a third bond joins into chains and into a ring of
// four with two automorphisms. Chains of more than eight are too rare to matter.
const squares = `%agent: A(d[d.A], b[a.B])
%agent: B(d[d.B], a[b.A])
%energy: 'AA' A(d[1]), A(d[1]) @ 3.3
%energy: 'BB' B(d[1]), B(d[1]) @ 3.5
%energy: 'AB' A(b[1]), B(a[1]) @ 6.5
%energy: 'square' A(d[1], b[2]), B(a[2], d[3]), B(d[3], a[4]), A(b[4], d[1]) @ -4.5
'pair A' A(d[.]), A(d[.]) <-> A(d[1]), A(d[1]) @ Arrhenius(1, 0)
'pair B' B(d[.]), B(d[.]) <-> B(d[1]), B(d[1]) @ Arrhenius(1, 0)
'join' A(b[.]), B(a[.]) <-> A(b[1]), B(a[1]) @ Arrhenius(1, 0)
%init: 300 A(), B()
%obs: 'paired' |A(d[_])|
%obs: 'joined' |A(b[_])|
%obs: 'squares' |A(d[1], b[2]), B(a[2], d[3]), B(d[3], a[4]), A(b[4], d[1])|
`

func TestKappaWithHomodimersAndARingSettlesAlikeInBioNetGen(t *testing.T) {
	plain := exportedTo(t, model.BNGL, squares)
	ode := simulateBNGL(t, plain+"generate_network({max_agg=>8})\nsimulate({method=>\"ode\",t_end=>100,n_steps=>10})\n")
	t.Run("original", func(t *testing.T) {
		requireKaSimSettlesAt(t, ode, exportedTo(t, model.Kappa, squares), 120)
	})
	t.Run("back again, with unary rates", func(t *testing.T) {
		back := exportedTo(t, model.Kappa, plain)
		if !strings.Contains(back, " {0}") || !strings.Contains(back, "@ 0 {") {
			t.Errorf("no unary rates in:\n%s", back)
		}
		requireKaSimSettlesAt(t, ode, back, 80)
	})
}

func TestAnEnergyModelKeepsItsNetworkThroughKappa(t *testing.T) {
	text := sampleBNGL(t, "dimer")
	back := exportedTo(t, model.BNGL, exportedTo(t, model.Kappa, text))
	requireSameFacts(t, generateNetwork(t, text, ""), generateNetwork(t, back, ""), back)
}
