package influence

import (
	"math"
	"slices"
	"strings"

	"github.com/catalog/catalog/schema/model"
)

// Target is a count that the rules of one model may change. It is safe for concurrent use.
type Target struct {
	model    *model.Model
	geometry *model.Geometry
	terms    []*term
	// unknown is true if the count has a part that no pattern describes.
	unknown bool
}

// term is one pattern of a target.
type term struct {
	pattern    model.Pattern
	components []*component
	// weight is what one match adds, or one complex if perComplex is true. It is NaN if the
	// target is some other function of the term than a multiple.
	weight float64

	compartment string // that of the whole complex, or ""
	// perComplex makes a complex count once if it has a match, or as many as quantifier asks.
	perComplex bool
	quantifier *model.Quantifier
	// unionSize is the number of terms, this among them, for all of which a complex counts once.
	unionSize int
}

func (t *term) isNonlinear() bool { return math.IsNaN(t.weight) }
func (t *term) isInUnion() bool   { return t.unionSize > 1 }

func newTarget(m *model.Model) *Target { return &Target{model: m, geometry: m.Geometry()} }

// OfPattern returns the count of a pattern of m, as an energy pattern is counted: its
// embeddings in Kappa, and those over its automorphisms in BNGL.
func OfPattern(m *model.Model, pattern model.Pattern) *Target {
	t := newTarget(m)
	weight := 1.0
	if m.Notation == model.BNGL {
		weight /= pattern.Symmetry()
	}
	t.add(pattern, weight)
	return t
}

// OfVariable returns the value of an observable of m, or of a variable or function that
// depends on counts. It reports false if v depends on none. A constant divisor of the whole,
// as in |A(x[1]), A(x[1])| / 2, is left out of [Effect.Count].
func OfVariable(m *model.Model, v *model.Variable) (*Target, bool) {
	if v.Observable == nil && v.Value != nil && v.Value.Op == model.Number {
		return newTarget(m), false
	}
	return newBuilder(m).ofVariable(m, v)
}

// newBuilder finds the definitions and values that the targets of a model's variables share.
func newBuilder(m *model.Model) *builder {
	b := &builder{variables: map[string]*model.Variable{}, varying: m.Varying(), env: m.Env()}
	for _, declared := range m.Variables {
		b.variables[declared.Name] = declared
	}
	return b
}

// ofVariable is [OfVariable], on a copy of the builder.
func (b builder) ofVariable(m *model.Model, v *model.Variable) (*Target, bool) {
	b.Target = newTarget(m)
	b.expanded = map[*model.Variable]bool{}
	whole := *v
	if v.Value != nil && v.Value.Op == model.Div && b.constant(v.Value.Args[1]) > 0 {
		whole.Value = v.Value.Args[0]
	}
	b.addVariable(&whole, 1)
	return b.Target, len(b.terms) > 0 || b.countsNatively
}

// Patterns returns the patterns that the target counts.
func (t *Target) Patterns() []model.Pattern {
	patterns := make([]model.Pattern, len(t.terms))
	for i, term := range t.terms {
		patterns[i] = term.pattern
	}
	return patterns
}

func (t *Target) add(pattern model.Pattern, weight float64) *term {
	added := &term{pattern: pattern, weight: weight}
	for _, agents := range pattern.Components() {
		added.components = append(added.components, newComponent(pattern, agents))
	}
	if len(pattern.Complexes) > 0 {
		added.compartment = pattern.Complexes[0].Compartment
		added.perComplex = pattern.Complexes[0].MatchOnce
	}
	t.terms = append(t.terms, added)
	return added
}

// builder turns an expression into terms. A weight of NaN stands for any dependence other
// than a whole multiple, and stays NaN when it is multiplied.
type builder struct {
	*Target
	variables map[string]*model.Variable
	varying   func(*model.Expr) bool
	env       *model.Env
	expanded  map[*model.Variable]bool // those already added as nonlinear
	steps     int
	// countsNatively is true if there is a count that no site graph holds, as of a counter.
	countsNatively bool
}

// maxExpansions bounds the uses of variables in a sum, which nested definitions multiply.
const maxExpansions = 10_000

func (b *builder) addVariable(v *model.Variable, weight float64) {
	b.steps++
	if b.steps > maxExpansions {
		weight = math.NaN()
	}
	if math.IsNaN(weight) {
		if b.expanded[v] {
			return
		}
		b.expanded[v] = true
	}
	switch {
	case v.HasMultipleBonds(), slices.Contains(v.TextOnly, "counter"):
		b.unknown = true
		b.countsNatively = true
	case v.Observable != nil:
		b.addObservable(v.Observable, weight)
	case v.Value != nil:
		b.addExpr(v.Value, weight)
	}
}

func (b *builder) addObservable(o *model.Observable, weight float64) {
	for _, pattern := range o.Patterns {
		var quantifier *model.Quantifier
		if len(pattern.Complexes) > 0 {
			quantifier = pattern.Complexes[0].Quantifier
		}
		switch {
		case o.Species:
			added := b.add(pattern, weight)
			added.perComplex = true
			added.quantifier = quantifier
			if b.model.Option("SpeciesObservables") == "CountUnique" {
				added.unionSize = len(o.Patterns)
			}
		case quantifier != nil:
			// This counts the matches in the complexes that pass, so it depends on both.
			b.add(pattern, math.NaN())
			passing := b.add(pattern, math.NaN())
			passing.perComplex = true
			passing.quantifier = quantifier
		case b.model.Option("MoleculesObservables") == "CountUnique":
			b.add(pattern, weight/pattern.Symmetry())
		default:
			b.add(pattern, weight)
		}
	}
}

func (b *builder) addExpr(e *model.Expr, weight float64) {
	switch {
	case !b.varying(e), weight == 0:
	case e.Op == model.Count:
		b.add(*e.Pattern, weight)
	case e.Op == model.Ref:
		b.addVariable(b.variables[e.Name], weight)
	case e.Op == model.Opaque:
		b.unknown = true
		b.countsNatively = b.countsNatively || strings.HasPrefix(e.Name, "|") && strings.Contains(e.Name, "(")
	case e.Op == model.Add:
		for _, arg := range e.Args {
			b.addExpr(arg, weight)
		}
	case e.Op == model.Sub:
		b.addExpr(e.Args[0], weight)
		b.addExpr(e.Args[1], -weight)
	case e.Op == model.Neg:
		b.addExpr(e.Args[0], -weight)
	case e.Op == model.Mul && len(e.Args) == 2:
		b.addExpr(e.Args[0], weight*b.wholeConstant(e.Args[1]))
		b.addExpr(e.Args[1], weight*b.wholeConstant(e.Args[0]))
	default:
		for _, arg := range e.Args {
			b.addExpr(arg, math.NaN())
		}
	}
}

// constant returns the value of e, or NaN if it varies or has none.
func (b *builder) constant(e *model.Expr) float64 {
	if b.varying(e) {
		return math.NaN()
	}
	value, err := b.env.Eval(e)
	if err != nil {
		return math.NaN()
	}
	return value
}

// wholeConstant is constant for a whole number of moderate size.
func (b *builder) wholeConstant(e *model.Expr) float64 {
	value := b.constant(e)
	if value != math.Round(value) || math.Abs(value) > 1e6 {
		return math.NaN()
	}
	return value
}
