package diff

import (
	"slices"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
)

func TestTheOrderOfDirectivesCountsAndTheirSpellingDoesNot(t *testing.T) {
	decay := testkit.Block("parameters", "kd 0.1") + testkit.Block("seed species", "P() 100") +
		testkit.Block("reaction rules", "decay: P() -> 0 kd")
	const (
		kappa    = "%var: 'k' 2\n%var: 'a b' 1\n%var: 'ab' 1\nA() -> . @ 'k'\n"
		generate = `generate_network({overwrite=>1})`
		run      = `simulate({method=>"ode", t_end=>1, n_steps=>10})`
		set      = `setParameter("kd", 2)`
		both     = `setOption("SpeciesLabel","HNauty","SpeciesObservables","CountUnique")`
		double   = "%mod: alarm 5 do $UPDATE 'k' 2 * 'k';"
		reset    = "%mod: alarm 5 do $UPDATE 'k' 3;"
	)
	protocol := func(actions ...string) []string { return []string{testkit.Block("protocol", actions...)} }
	option := func(name, value string) string { return `setOption("` + name + `","` + value + `")` }
	unique, all := option("SpeciesObservables", "CountUnique"), option("SpeciesObservables", "CountAll")
	for name, c := range map[string]struct {
		model               string
		before, after, want []string
	}{
		"actions": {
			model: decay, before: []string{generate, run, set}, after: []string{generate, set, run},
			want: []string{"changed statement action position"},
		},
		"one of two equal runs goes": {
			model: decay, before: []string{run, set, run}, after: []string{set, run},
			want: []string{"removed statement action"},
		},
		"a run moves past its equal": {
			model: decay, before: []string{run, set, run}, after: []string{run, run, set},
			want: []string{"changed statement action position"},
		},
		"an action comes first": {
			model: decay, before: []string{set, run}, after: []string{generate, set, run},
			want: []string{"added statement action"},
		},
		"protocol": {
			model: decay, before: protocol(run, set), after: protocol(set, run),
			want: []string{"changed statement protocol position"},
		},
		"spelling": {
			model: decay, before: []string{run, set},
			after: []string{`simulate_ode({ 'n_steps'=>2*5, t_end=>1.0, });`, `setParameter('kd',"2e0")`},
		},
		"names of files": {
			model: decay, before: []string{`simulate({suffix=>"1"})`}, after: []string{`simulate({suffix=>"01"})`},
			want: []string{"added statement action", "removed statement action"},
		},
		"an option that is set with another": {
			model: decay, before: []string{both, all}, after: []string{all, both},
			want: []string{"changed statement option position"},
		},
		"options in one call or in two": {
			model: decay, before: []string{both}, after: []string{unique, option("SpeciesLabel", "HNauty")},
		},
		"names in the amount of a token": {
			model: kappa, before: []string{"%token: t", "%init: 'a b' t"}, after: []string{"%token: t", "%init: 'ab' t"},
			want: []string{"added statement initial amount of a token", "removed statement initial amount of a token"},
		},
		"spaces in the amount of a token": {
			model: kappa, before: []string{"%token: t", "%init: 2*'k' t"}, after: []string{"%token: t", "%init:  2 * 'k'  t"},
		},
		"one option": {
			model: decay, before: []string{unique, all}, after: []string{all, unique},
			want: []string{"changed statement option position"},
		},
		"two options": {
			model: decay, before: []string{unique, option("SpeciesLabel", "Auto")}, after: []string{option("SpeciesLabel", "Auto"), unique},
		},
		"interventions": {
			model: kappa, before: []string{double, reset}, after: []string{reset, double},
			want: []string{"changed statement intervention position"},
		},
		"a space in a name": {
			model: kappa, before: []string{"%mod: alarm 5 do $UPDATE 'k' 'a b';"}, after: []string{"%mod: alarm 5 do $UPDATE 'k' 'ab';"},
			want: []string{"added statement intervention", "removed statement intervention"},
		},
	} {
		d := compareTexts(t, c.model+strings.Join(c.before, "\n"), c.model+strings.Join(c.after, "\n"))
		if got, want := outline(d), append(c.want, "0 kept"); !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}
