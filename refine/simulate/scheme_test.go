package simulate_test

// Most tests of ODEs are rows of a table, each with a small reaction scheme. Some are run again inside
// a large network, where the linear algebra is iterative.

import (
	"context"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/refine/simulate"
)

// ends has the last value of some observables.
type ends map[string]float64

// outcome says what a scheme must give.
type outcome struct {
	name, scheme string
	time         float64 // or 0 for the steady state
	want         ends
	within       float64 // an absolute error that is allowed besides the relative one
	also         embedding
	refusal      string // a regular expression for the error, if there must be one
}

// embedding says how a scheme lies in a large network.
type embedding struct {
	sites   int  // independent ones, of two states each
	crossed bool // whether the scheme's first species has them, and not a bystander
}

var (
	alone   = embedding{}
	beside  = embedding{sites: 8}
	crossed = embedding{sites: 8, crossed: true}
)

// bngl writes a scheme as a model. Its statements are separated by semicolons:
//
//	k := 2            a parameter
//	A = 1             a species and its observable, fixed if it is written $A; any other starts at 0
//	f() = A/k         a function
//	A + B -> C @ k    a rule, reversible with <-> and two rates; in a rate, t is the time
func (e embedding) bngl(scheme string) string {
	var parameters, species, functions, rules []string
	seeds := map[string]string{}
	timed := func(text string) string { return regexp.MustCompile(`\bt\b`).ReplaceAllString(text, "time()") }
	note := func(name string) {
		if name != "0" && !slices.Contains(species, name) {
			species = append(species, name)
		}
	}
	var sites, fresh []string
	for i := range e.sites {
		sites = append(sites, fmt.Sprintf("x%d~u~p", i))
		fresh = append(fresh, fmt.Sprintf("x%d~u", i))
	}
	made := func(name string) string {
		if name == "Bystander" || e.crossed && name == species[0] {
			return "m" + name + "(" + strings.Join(fresh, ",") + ")"
		}
		return "m" + name + "()"
	}
	addRule := func(from, to, rate string) {
		reactants, products := strings.Split(from, " + "), strings.Split(to, " + ")
		unmatched := slices.Clone(reactants)
		for i, name := range reactants {
			if note(name); name != "0" {
				reactants[i] = "m" + name + "()"
			}
		}
		for i, name := range products {
			note(name)
			if k := slices.Index(unmatched, name); k >= 0 {
				unmatched = slices.Delete(unmatched, k, k+1)
				products[i] = "m" + name + "()"
			} else if name != "0" {
				products[i] = made(name)
			}
		}
		rules = append(rules, strings.Join(reactants, " + ")+" -> "+strings.Join(products, " + ")+" "+timed(rate))
	}
	for statement := range strings.SplitSeq(scheme, ";") {
		statement = strings.TrimSpace(statement)
		reaction, rate, isRule := strings.Cut(statement, " @ ")
		name, value, _ := strings.Cut(statement, " = ")
		switch {
		case isRule && strings.Contains(reaction, "<->"):
			left, right, _ := strings.Cut(reaction, " <-> ")
			forward, reverse, _ := strings.Cut(rate, ", ")
			addRule(left, right, forward)
			addRule(right, left, reverse)
		case isRule:
			left, right, _ := strings.Cut(reaction, " -> ")
			addRule(left, right, rate)
		case strings.Contains(statement, " := "):
			parameters = append(parameters, strings.Replace(statement, " := ", " ", 1))
		case strings.HasSuffix(name, "()"):
			functions = append(functions, timed(statement))
		default:
			bare := strings.TrimPrefix(name, "$")
			note(bare)
			seeds[bare] = strings.TrimSuffix(name, bare) + made(bare) + " " + value
		}
	}
	carrier := species[0]
	if e.sites > 0 && !e.crossed {
		carrier = "Bystander"
		note(carrier)
		seeds[carrier] = made(carrier) + " 1"
	}
	for i := range e.sites {
		rules = append(rules, fmt.Sprintf("m%[1]s(x%[2]d~u) <-> m%[1]s(x%[2]d~p) %[3]d, 2", carrier, i, i+1))
	}
	var types, initial, observables []string
	for _, name := range species {
		types = append(types, strings.Replace(made(name), strings.Join(fresh, ","), strings.Join(sites, ","), 1))
		observables = append(observables, fmt.Sprintf("Molecules %[1]s m%[1]s()", name))
		if seeds[name] == "" {
			seeds[name] = made(name) + " 0"
		}
		initial = append(initial, seeds[name])
	}
	return testkit.Block("parameters", parameters...) + testkit.Block("molecule types", types...) +
		testkit.Block("seed species", initial...) + testkit.Block("observables", observables...) +
		testkit.Block("functions", functions...) + testkit.Block("reaction rules", rules...)
}

// text returns that of a model, which may be given as a scheme or written out.
func (e embedding) text(scheme string) string {
	if isWrittenOut(scheme) {
		return scheme
	}
	return e.bngl(scheme)
}

func isWrittenOut(scheme string) bool {
	return strings.Contains(scheme, "%agent") || strings.Contains(scheme, "begin ")
}

func simulatorOf(t testing.TB, text string, options simulate.Options) *simulate.Simulator {
	t.Helper()
	n, err := network.Generate(t.Context(), testkit.Read(t, text), network.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s, err := simulate.New(n, options)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// patience ends a run that hangs, so that the others are still judged.
const patience = time.Minute

// judge runs a model, and returns how it differs from the outcome, or "".
func (o outcome) judge(t *testing.T, text string, options simulate.Options, setting simulate.Setting) string {
	t.Helper()
	const relative = 5e-5
	options.Time, options.Steady = o.time, o.time == 0
	for name := range o.want {
		options.Observe = append(options.Observe, name)
	}
	slices.Sort(options.Observe)
	s := simulatorOf(t, text, options)
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	course, err := s.Run(ctx, setting, nil)
	switch {
	case err != nil && (o.refusal == "" || !regexp.MustCompile(o.refusal).MatchString(err.Error())):
		return fmt.Sprintf("got the error %q, want %v%s", err, o.want, o.refusal)
	case err != nil:
		return ""
	case o.refusal != "":
		return fmt.Sprintf("got %v = %v, want the error %q", course.Names, course.Values, o.refusal)
	}
	var problems []string
	for i, name := range course.Names {
		got, want := course.Last(i), o.want[name]
		if !(math.Abs(got-want) <= relative*math.Abs(want)+o.within) {
			problems = append(problems, fmt.Sprintf("%s is %.9g, want %.9g", name, got, want))
		}
	}
	return strings.Join(problems, "; ")
}

// checkOutcomes runs each scheme alone, and in the embedding that it names.
func checkOutcomes(t *testing.T, outcomes []outcome) {
	t.Helper()
	for _, o := range outcomes {
		for _, e := range slices.Compact([]embedding{alone, o.also}) {
			t.Run(o.name, func(t *testing.T) {
				t.Parallel()
				if problem := o.judge(t, e.text(o.scheme), simulate.Options{}, nil); problem != "" {
					t.Errorf("%+v: %s\n%s", e, problem, o.scheme)
				}
			})
		}
	}
}

// rungeKutta returns the solution of y′ = f(y) at a time, by the classical method in equal steps.
func rungeKutta(f func(y []float64) []float64, until float64, steps int, y ...float64) []float64 {
	h := until / float64(steps)
	moved := func(from, slope []float64, by float64) []float64 {
		to := slices.Clone(from)
		for i := range to {
			to[i] += by * slope[i]
		}
		return to
	}
	for range steps {
		a := f(y)
		b := f(moved(y, a, h/2))
		c := f(moved(y, b, h/2))
		d := f(moved(y, c, h))
		y = moved(moved(moved(moved(y, a, h/6), b, h/3), c, h/3), d, h/6)
	}
	return y
}
