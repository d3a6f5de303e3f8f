package verify

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/catalog/catalog/refine/internal/mixture"
	"github.com/catalog/catalog/schema/model"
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
	// Progress, if set, is told how many directions of rules have fired.
	Progress func(done, total int)
}

// checker is the state of one call of Verify.
type checker struct {
	Options
	model  *model.Model
	random *rand.Rand
	report Report

	generators, kinetic, interventions, rules ruleSet
	energy                                    *energy
	counter                                   *counter
	valuations                                []*valuation // the first is the files as written

	findings
	fired   int // of rules
	drivers map[*direction]*mixture.Mixture
	err     error // the first that was met
}

// Verify checks the rules of plain against the generators and energies of m. The
// two are in one notation, and share the names of agents, sites and states. A
// check that fails is no error: see [Report.OK]. If the rules cannot be checked,
// the error is a [model.Diagnostics].
func Verify(ctx context.Context, m, plain *model.Model, options Options) (*Report, error) {
	if m.Notation != plain.Notation {
		return nil, model.Diagnostics{{
			Cause:  fmt.Sprintf("the energy model is in %s and the rules are in %s, which count differently", m.Notation, plain.Notation),
			Remedy: "Give both in one notation.",
		}}
	}
	options.Mixtures = cmp.Or(options.Mixtures, DefaultMixtures)
	options.States = cmp.Or(options.States, DefaultStates)
	options.Tolerance = cmp.Or(options.Tolerance, DefaultTolerance)
	c := &checker{
		Options: options, model: m, random: rand.New(rand.NewPCG(options.Seed, 0)),
		counter: newCounter(m.Contact), findings: newFindings(), drivers: map[*direction]*mixture.Mixture{},
	}
	if err := c.load(plain); err != nil {
		return nil, err
	}
	going := func() bool {
		c.fail(ctx.Err())
		return c.err == nil
	}
	sampler := newSampler(c)
	for x := range sampler.mixtures {
		if c.examine(x); !going() {
			return nil, c.err
		}
	}
	if c.enumerate(sampler, going); going() {
		c.conclude()
	}
	if c.err != nil {
		return nil, c.err
	}
	return &c.report, nil
}

func (c *checker) fail(err error) { c.err = cmp.Or(c.err, err) }

// examine runs each check that needs only one mixture, and returns its transitions.
func (c *checker) examine(x *mixture.Mixture) []*transition {
	transitions := c.transitions(x)
	c.report.Mixtures++
	for _, t := range transitions {
		switch {
		case !t.defined:
			c.report.Undefined++
		case t.checked():
			c.report.Transitions++
		}
		for _, f := range t.rules {
			if !f.fired {
				f.fired = true
				c.fired++
			}
		}
		c.noteKinetic(x, t)
	}
	if c.Progress != nil {
		c.Progress(c.fired, len(c.rules.list))
	}
	c.search(x, transitions)
	return transitions
}

func (c *checker) conclude() {
	c.report.Counterexamples = c.counterexamples()
	c.report.Rules = len(c.rules.list)
	for _, d := range c.rules.list {
		if !d.fired {
			c.report.Unfired = append(c.report.Unfired, d.Direction)
		}
	}
	c.report.Kinetic = c.kineticRules()
}
