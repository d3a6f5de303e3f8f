package verify

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/catalog/catalog/refine/internal/mixture"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// The defaults of Options.
const (
	DefaultMixtures  = 2000
	DefaultStates    = 200
	DefaultTolerance = 1e-6
)

// Options tune Verify. A zero field takes its default.
type Options struct {
	// Seed picks the mixtures. The same seed gives the same report.
	Seed uint64
	// Mixtures is the number of random mixtures, where a large one counts as
	// several. More are made if some rule or pattern has not had its turn.
	Mixtures int
	// States bounds the states of each enumerated system.
	States int
	// Tolerance is the largest relative error allowed in a rate.
	Tolerance float64
	// Reachable uses only mixtures that copies of the initial species can reach, for
	// rules that claim to hold for that initial state alone.
	Reachable bool
	// AsGiven checks only at the values that the files give, for rules that claim to
	// hold at those alone. Otherwise the constants are also changed.
	AsGiven bool
	// Progress, if set, is told how many directions of rules have fired.
	Progress func(done, total int)
}

// checker is the state of one call of Verify.
type checker struct {
	Options
	model  *model.Model // the energy model
	plain  *model.Model // the rules to check
	random *rand.Rand
	space  *mixture.Space // of model

	generators, kinetic, interventions ruleSet // of model
	rules                              ruleSet // of plain, without its copies of the kinetic rules

	energy     *energy
	counter    *counter
	valuations []*valuation

	report     Report
	findings   findings
	rulesFired int
}

// Verify checks the rules of plain against the generators and energies of m. The
// two are in one notation, and share the names of agents, sites and states. A
// check that fails is no error: see [Report.OK]. If the rules cannot be checked,
// the error is a [model.Diagnostics].
func Verify(ctx context.Context, m, plain *model.Model, options Options) (*Report, error) {
	if m.Notation != plain.Notation {
		return nil, model.Diagnostics{{
			Cause: fmt.Sprintf("the energy model is in %s and the rules are in %s, which count differently",
				m.Notation, plain.Notation),
			Remedy: "Give both in one notation.",
		}}
	}
	if err := cmp.Or(m.CheckValues(), plain.CheckValues()); err != nil {
		return nil, err
	}
	if pos, construct := firstUnheld(m); construct != "" && options.Reachable {
		return nil, model.Diagnostics{{
			Pos:    pos,
			Cause:  "what the initial state can reach is not known, because of a " + construct,
			Remedy: "Check the rules in all mixtures.",
		}}
	}
	space := mixture.NewSpace(m)
	options.Mixtures = cmp.Or(options.Mixtures, DefaultMixtures)
	options.States = cmp.Or(options.States, DefaultStates)
	options.Tolerance = cmp.Or(options.Tolerance, DefaultTolerance)
	c := &checker{
		Options:  options,
		model:    m,
		plain:    plain,
		random:   rand.New(rand.NewPCG(options.Seed, 0)),
		space:    space,
		report:   Report{Perturbed: []string{}, Differing: []Difference{}}, // JSON has [], and not null
		counter:  &counter{space: space, cache: map[*sitegraph.Graph]*cachedCount{}},
		findings: findings{repeats: map[string]int{}, shrinks: map[faultKind]int{}, reported: map[verdict]int{}},
	}
	if err := c.load(); err != nil {
		return nil, err
	}
	sampler := newSampler(c)
	sampler.checkMixtures(ctx)
	sampler.checkSystems(ctx)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	c.conclude()
	return &c.report, nil
}

// examine runs each check that needs only one mixture, and returns its transitions.
func (c *checker) examine(x *mixture.Mixture) []*transition {
	transitions := c.transitions(x)
	c.report.Mixtures++
	for _, t := range transitions {
		switch {
		case t.unreachable:
			continue
		case !t.defined:
			c.report.Undefined++
		case t.checked():
			c.report.Transitions++
		}
		for _, f := range t.rules {
			if !f.fired {
				f.fired = true
				c.rulesFired++
			}
		}
		t.noteKinetic(x)
	}
	if c.Progress != nil {
		c.Progress(c.rulesFired, len(c.rules.list))
	}
	c.recordFaults(x, transitions)
	return transitions
}

// conclude completes the report.
func (c *checker) conclude() {
	slices.SortStableFunc(c.findings.best, func(f, g *fault) int { return compareSizes(f.source, g.source) })
	for _, f := range c.findings.best {
		c.report.Counterexamples = append(c.report.Counterexamples, c.explain(f))
	}
	if c.findings.boltzmann != nil {
		c.report.Counterexamples = append(c.report.Counterexamples, c.findings.boltzmann)
	}
	c.report.Rules = len(c.rules.list)
	for _, d := range c.rules.list {
		if !d.fired {
			c.report.Unfired = append(c.report.Unfired, d.Direction)
		}
	}
	for _, k := range c.kinetic.list {
		c.report.Kinetic = append(c.report.Kinetic, c.kineticRule(k))
	}
}
