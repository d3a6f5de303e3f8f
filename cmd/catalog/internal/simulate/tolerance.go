package simulate

import (
	"cmp"
	"fmt"
	"math"

	"github.com/catalog/catalog/schema/model"
)

const (
	// defaultTolerance is the relative one, and the absolute one for amounts of 1 or more. It is
	// BioNetGen's own.
	defaultTolerance = 1e-8
	// negligible is the share of the largest amount or rate below which another is taken for zero.
	negligible = 1e-20
	// noise is how many absolute tolerances an amount can be off by.
	noise = 100
)

// withTolerances fills in the tolerances that options lack: from the model's first action that
// gives each, or else from the least of the amounts.
func withTolerances(options Options, m *model.Model, amounts []float64) Options {
	least, _ := extremes(amounts)
	atol, _ := ownTolerance(m, "atol")
	rtol, _ := ownTolerance(m, "rtol")
	options.Atol = cmp.Or(options.Atol, atol, defaultTolerance*min(least, 1))
	options.Rtol = cmp.Or(options.Rtol, rtol, defaultTolerance)
	return options
}

// ownTolerance returns the first value that an action of m gives atol or rtol, or 0.
func ownTolerance(m *model.Model, name string) (float64, model.Pos) {
	for _, other := range m.Directives {
		if other.Action == nil {
			continue
		}
		if value, isNumber := other.Action.Named[name].Float(); isNumber && value > 0 {
			return value, other.Pos
		}
	}
	return 0, model.Pos{}
}

// LooseTolerance warns if the model's own atol is too coarse for its amounts under a setting.
func LooseTolerance(m *model.Model, settings []Setting, options Options) []*model.Diagnostic {
	const coarse = 1e-4 // of the least amount
	atol, pos := ownTolerance(m, "atol")
	if atol == 0 || options.Atol != 0 || options.Method != ODE {
		return nil
	}
	for _, setting := range settings {
		set, err := setting.Apply(m)
		if err != nil {
			return nil
		}
		if least, _ := extremes(seedAmounts(set)); atol > coarse*least {
			return []*model.Diagnostic{{
				Pos:    pos,
				Cause:  fmt.Sprintf("this atol of %g is coarse beside an initial amount of %.3g", atol, least),
				Remedy: fmt.Sprintf("Check the result with --atol %.0e.", defaultTolerance*least),
			}}
		}
	}
	return nil
}

// seedAmounts returns the initial amounts that have a value.
func seedAmounts(m *model.Model) []float64 {
	env := m.Env()
	var amounts []float64
	for _, init := range m.Inits {
		if amount, err := env.Eval(init.Amount); err == nil {
			amounts = append(amounts, amount)
		}
	}
	return amounts
}

// amounts returns those that set the scale of a run: the seeds', and what each reaction without
// a reactant makes before it is used up or the run ends.
func (s *system) amounts(p *part, options Options) []float64 {
	amounts := append([]float64(nil), s.initial...)
	rates := p.currentRates()
	lifetime := cmp.Or(options.Time, 1)
	for i, r := range p.Reactions {
		if len(r.Reactants) == 1 && rates[i] > 0 {
			lifetime = min(lifetime, 1/rates[i])
		}
	}
	for i, r := range p.Reactions {
		if len(r.Reactants) == 0 {
			amounts = append(amounts, rates[i]*lifetime)
		}
	}
	return amounts
}

// currentRates returns the rate constant of each reaction in the part's present state, or 0 if
// it has none.
func (p *part) currentRates() []float64 {
	now := &model.Model{}
	state := p.state()
	for _, o := range p.Observables {
		now.Variables = append(now.Variables, &model.Variable{Name: o.Name, Value: model.Num(weigh(o, state))})
	}
	for _, v := range p.Variables {
		now.Variables = append(now.Variables, &model.Variable{Name: v.Name, Value: v.Value})
	}
	env := now.Env()
	rates := make([]float64, len(p.Reactions))
	for i, r := range p.Reactions {
		if rate, err := env.Eval(r.Rate); err == nil && finite(rate) {
			rates[i] = math.Abs(r.Factor * rate)
		}
	}
	return rates
}

// extremes returns the least and the greatest magnitude among the values that are finite and
// not negligible. Both are 1 if there is none.
func extremes(values []float64) (least, greatest float64) {
	for _, value := range values {
		if finite(value) {
			greatest = max(greatest, math.Abs(flushed(value)))
		}
	}
	if greatest == 0 {
		return 1, 1
	}
	least = greatest
	for _, value := range values {
		if math.Abs(value) > negligible*greatest {
			least = min(least, math.Abs(value))
		}
	}
	return least, greatest
}
