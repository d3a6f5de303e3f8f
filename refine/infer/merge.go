package infer

// This file joins generators that differ in context alone, where one φ and one Ea give all their rates.

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/catalog/catalog/refine/internal/exact"
	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/schema/model"
)

// maxPairwise bounds the generators of one action that are tried two by two, when they cannot
// all be joined.
const maxPairwise = 16

// merge joins the generators of each action as far as it can.
func (x *inference) merge(ctx context.Context) error {
	if x.isPart {
		return nil
	}
	var actions []string
	groups := map[string][]*generator{}
	var merged []*generator
	for _, g := range x.generators {
		action, known := actionKey(g.rule)
		if !known || g.sharesSteps {
			merged = append(merged, g)
			continue
		}
		if groups[action] == nil {
			actions = append(actions, action)
		}
		groups[action] = append(groups[action], g)
	}
	for _, action := range actions {
		group, err := x.mergeGroup(ctx, groups[action])
		if err != nil {
			return err
		}
		if len(group) == 1 && len(groups[action]) > 1 {
			x.absorbIdleRules(group[0], action)
		}
		merged = append(merged, group...)
	}
	x.generators = merged
	return nil
}

// absorbIdleRules lets a joined generator replace the rules of its action that never fire. From
// another initial state, they and it would both fire.
func (x *inference) absorbIdleRules(g *generator, action string) {
	for _, rule := range x.original.Rules {
		if x.kept[rule] != NeverFires {
			continue
		}
		forward, _ := actionKey(rule)
		reverse, _ := actionKey(rule.Reversed())
		if forward == action || reverse == action {
			delete(x.kept, rule)
			g.sources = append(g.sources, rule)
		}
	}
}

// mergeGroup joins all of a group if it can, and else any two that it can, until no two can be.
func (x *inference) mergeGroup(ctx context.Context, group []*generator) ([]*generator, error) {
	if len(group) == 1 {
		return group, nil
	}
	if all, err := x.join(ctx, group...); err != nil || all != nil {
		return []*generator{all}, err
	}
	if len(group) == 2 || len(group) > maxPairwise {
		return group, nil
	}
	for i := 1; i < len(group); i++ {
		for j := range i {
			both, err := x.join(ctx, group[j], group[i])
			if err != nil {
				return nil, err
			}
			if both != nil {
				group = append(slices.Delete(slices.Delete(group, i, i+1), j, j+1), both)
				i = max(i-2, 0)
				break
			}
		}
	}
	return group, nil
}

// join returns one generator that makes just the steps of some others, at their rates, or nil.
// It tries the context that they share, and then none.
func (x *inference) join(ctx context.Context, group ...*generator) (*generator, error) {
	joined := &generator{}
	shared := group[0].rule
	for _, g := range group {
		shared = sharedContext(shared, g.rule)
		joined.sources = append(joined.sources, g.sources...)
		joined.steps = append(joined.steps, g.steps...)
	}
	for _, rule := range []*model.Rule{shared, withoutContext(group[0].rule)} {
		rule.Name = sharedName(joined.sources)
		rule.Rate, rule.Reverse = model.Num(1), model.Num(1)
		tried, isSame, err := x.react(ctx, x.withRules(rule), joined.steps)
		if _, isRefused := errors.AsType[model.Diagnostics](err); isRefused {
			continue
		}
		if err != nil {
			return nil, err
		}
		if !isSame {
			continue
		}
		var points []point
		seen := map[string]bool{}
		for i, s := range joined.steps {
			p := point{energy: s.energy, rate: s.forward.Minus(x.symbols.Total(tried[i].Forward).Log)}
			reverse := s.reverse.Minus(x.symbols.Total(tried[i].Reverse).Log)
			// A symmetry that the context broke can leave the two directions with other factors.
			if !(math.Abs(x.values.ofLog(reverse.Minus(p.rate).Minus(p.energy))[given]) < 10*precision) {
				return nil, nil
			}
			if key := p.energy.Key() + "," + p.rate.Key(); !seen[key] {
				seen[key] = true
				points = append(points, p)
			}
		}
		if joined.phi, joined.ea = x.fitLine(points); joined.phi != nil {
			joined.rule = rule
			return joined, nil
		}
	}
	return nil, nil
}

// maxPhi bounds the size of φ. A larger one comes from two nearly equal ΔE, and would magnify
// any later change to them.
const maxPhi = 10

// point is a ΔE with the logarithm of the forward rate constant that goes with it. A generator's
// forward rate is exp(−Ea − φ·ΔE), so its points lie on a line.
type point struct {
	energy, rate thermo.Log
}

// fitLine returns φ and Ea such that each point has rate = −Ea − φ·energy, or nil if there are
// none. It prefers a plain fraction for φ, and then a parameter of the model.
func (x *inference) fitLine(points []point) (phi, ea *model.Expr) {
	slices.SortStableFunc(points, func(a, b point) int { return len(a.energy) + len(a.rate) - len(b.energy) - len(b.rate) })
	origin := points[0]
	var run, fall thermo.Log
	for _, p := range points {
		if gap := p.energy.Minus(origin.energy); math.Abs(x.values.ofLog(gap)[moved]) > 1000*precision {
			run, fall = gap, origin.rate.Minus(p.rate)
			break
		}
	}
	slope := 0.0
	if run != nil {
		slope = x.values.ofLog(fall)[moved] / x.values.ofLog(run)[moved]
	}
	fraction, isFraction := asFraction(slope)
	if isFraction && x.liesOnLine(points, model.Num(fraction.Float())) {
		intercept := origin.rate.Neg().PlusTimes(fraction.Neg(), origin.energy)
		return model.Num(fraction.Float()), x.symbols.Energy(intercept)
	}
	phi = x.simplified(model.Apply(model.Div, x.symbols.Energy(fall), x.symbols.Energy(run)))
	if !x.liesOnLine(points, phi) {
		return nil, nil
	}
	ea = model.Sum(x.symbols.Energy(origin.rate.Neg()), model.Negate(model.Product(phi, x.symbols.Energy(origin.energy))))
	return phi, x.simplified(ea)
}

// asFraction returns a slope in hundredths, if it is so many.
func asFraction(slope float64) (exact.Rat, bool) {
	hundredths := math.Round(100 * slope)
	if !(math.Abs(slope) <= maxPhi) || math.Abs(100*slope-hundredths) > 1000*precision {
		return exact.Rat{}, false
	}
	return exact.Fraction(int64(hundredths), 100), true
}

func (x *inference) liesOnLine(points []point, phi *model.Expr) bool {
	slope := x.values.of(phi)
	for _, p := range points {
		run := x.values.ofLog(p.energy.Minus(points[0].energy))
		fall := x.values.ofLog(points[0].rate.Minus(p.rate))
		if !fall.minus(values{slope[given] * run[given], slope[moved] * run[moved]}).isZero() {
			return false
		}
	}
	return math.Abs(slope[given]) <= maxPhi
}

// simplified returns the number or the variable that e always equals, or else e.
func (x *inference) simplified(e *model.Expr) *model.Expr {
	value := x.values.of(e)
	if math.Abs(value[given]-value[moved]) < precision/1000 {
		const digits = 1e12
		return model.Num(math.Round(value[given]*digits) / digits)
	}
	varying := x.original.Varying()
	for _, v := range x.original.Variables {
		name := model.Var(v.Name)
		if v.Name != "" && !varying(name) && x.values.of(name).minus(value).isZero() && !x.values.isPiecewise(name) {
			return name
		}
	}
	return e
}
