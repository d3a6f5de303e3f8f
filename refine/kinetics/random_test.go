package kinetics_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/kinetics"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

// drawn is a random network, with a state at which to judge it.
type drawn struct {
	*testkit.Random
	network *network.Network
	names   []string // that an expression may use
	time    float64
	amounts []float64
}

// draw generates the network of a random model, which lies in compartments if the seed is odd. Some species
// are then fixed. It has none but the rules' reactions, and observables of one species and of several.
func draw(t *testing.T, seed uint64) *drawn {
	t.Helper()
	options, compartments := testkit.RandomOptions{Notation: model.BNGL, Catalysts: 0.3, Doubling: 0.1}, ""
	if seed%2 == 1 {
		options.Contact = testkit.Read(t, testkit.Block("molecule types", "A(b,x~0~1)", "B(a)")+
			testkit.Block("reaction rules", "A(b) + B(a) -> A(b!1).B(a!1) 1")).Contact
		options.Compartments = map[string][]string{"A": {"EC", "CP"}, "B": {"PM"}}
		compartments = testkit.Block("compartments", "EC 3 5", "PM 2 0.3 EC", "CP 3 2 PM")
	}
	r := testkit.NewRandom(seed, options)
	r.AddMonomers(1)
	r.AddReversible(slices.Concat(r.Bindings(0), r.Flips())...)
	if compartments == "" {
		r.AddReversible(r.Rule(r.IntN(3), 0.2))
	}
	text := compartments + r.BNGL()
	n, err := network.Generate(t.Context(), testkit.Read(t, text), network.Options{MaxSpecies: 15, MaxAgents: 3, Truncate: true})
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	d := &drawn{Random: r, network: n, time: 2 * r.Float64()}
	for _, species := range n.Species {
		species.Fixed = r.Chance(0.15)
		d.amounts = append(d.amounts, 0.1+r.Float64())
	}
	for i, share := range []float64{0, 0, 0.5, 1} {
		o := &network.Observable{Name: fmt.Sprint("observable", i)}
		sure := r.IntN(len(n.Species))
		for species := range n.Species {
			if species == sure || r.Chance(share) {
				o.Weights = append(o.Weights, network.Weight{Species: species, Count: float64(1 + r.IntN(2))})
			}
		}
		n.Observables = append(n.Observables, o)
		d.names = append(d.names, o.Name)
	}
	d.addVariable(model.Num(0.7))
	return d
}

func (d *drawn) addVariable(value *model.Expr) {
	name := fmt.Sprint("variable", len(d.network.Variables))
	d.network.Variables = append(d.network.Variables, &network.Variable{Name: name, Value: value})
	d.names = append(d.names, name)
}

// addReactions adds some of up to three reactants and three products. Some have a rate law, and some
// join the same species as an earlier one, in either direction.
func (d *drawn) addReactions() {
	n := d.network
	side := func() (species []int) {
		for range d.IntN(4) {
			species = append(species, d.IntN(len(n.Species)))
		}
		return species
	}
	d.addVariable(d.expression(2))
	for range 10 {
		r := network.Reaction{Reactants: side(), Products: side(), Factor: float64(1+d.IntN(4)) / 2, Rate: model.Num(d.Float64())}
		if len(n.Reactions) > 0 && d.Chance(0.4) {
			earlier := n.Reactions[d.IntN(len(n.Reactions))]
			r.Reactants, r.Products = earlier.Reactants, earlier.Products
			if d.Chance(0.5) {
				r.Reactants, r.Products = r.Products, r.Reactants
			}
		}
		if d.Chance(0.5) {
			r.Rate = d.expression(3)
		}
		n.Reactions = append(n.Reactions, r)
	}
}

var unaryFunctions = []string{
	"exp", "ln", "log10", "log2", "sqrt", "abs", "sin", "cos", "tan", "asin", "acos", "atan",
	"sinh", "cosh", "tanh", "asinh", "acosh", "atanh", "rint", "int",
}

// expression draws one over all operators and functions, each part of which has a moderate value at the state.
func (d *drawn) expression(depth int) *model.Expr {
	for {
		if e := d.anyExpression(depth); math.Abs(d.value(e, d.time)) < 1e3 {
			return e
		}
	}
}

func (d *drawn) anyExpression(depth int) *model.Expr {
	args := func(count int) (list []*model.Expr) {
		for range count {
			list = append(list, d.expression(d.IntN(depth)))
		}
		return list
	}
	if depth == 0 {
		leaves := []*model.Expr{{Op: model.Time}, model.Num(float64(d.IntN(9) - 3)), model.Num(d.NormFloat64()), model.CallOf("pi")}
		if d.Chance(0.4) {
			return model.Var(d.names[d.IntN(len(d.names))])
		}
		return leaves[max(0, d.IntN(5)-1)]
	}
	switch d.IntN(12) {
	case 0, 1, 2, 3:
		return model.CallOf(unaryFunctions[d.IntN(len(unaryFunctions))], args(1)...)
	case 4:
		return model.CallOf([]string{"min", "max", "mod"}[d.IntN(3)], args(2+d.IntN(2))...)
	case 5:
		return model.Apply(model.Less+model.Op(d.IntN(int(model.Not-model.Less))), args(2)...)
	case 6:
		return model.Apply(model.If, args(3)...)
	case 7:
		return model.Apply([]model.Op{model.Neg, model.Not}[d.IntN(2)], args(1)...)
	case 8:
		if d.Chance(0.2) {
			return model.CallOf("mratio", model.Num(-3), model.Num(2), model.Negate(model.CallOf("exp", model.CallOf("sin", args(1)...))))
		}
		return model.Apply(model.Add, args(2+d.IntN(2))...)
	}
	return model.Apply([]model.Op{model.Sub, model.Mul, model.Div, model.Pow}[d.IntN(4)], args(2)...)
}

// value is what [model.Env] gives an expression, for the amounts and at a time.
func (d *drawn) value(e *model.Expr, time float64) float64 {
	var substitute func(*model.Expr) *model.Expr
	substitute = func(part *model.Expr) *model.Expr {
		if part.Op == model.Time {
			return model.Num(time)
		}
		if part.Op != model.Ref {
			return nil
		}
		for _, v := range d.network.Variables {
			if v.Name == part.Name {
				return v.Value.Replace(substitute)
			}
		}
		total := 0.0
		o := d.network.Observables[slices.IndexFunc(d.network.Observables, func(o *network.Observable) bool { return o.Name == part.Name })]
		for _, w := range o.Weights {
			total += w.Count * d.amounts[w.Species]
		}
		return model.Num(total)
	}
	value, err := new(model.Model).Env().Eval(e.Replace(substitute))
	if err != nil {
		panic(err)
	}
	return value
}

func valuesOf(t *testing.T, n *network.Network) *kinetics.Values {
	t.Helper()
	system, err := kinetics.Compile(n)
	if err != nil {
		t.Fatal(err)
	}
	values := system.NewValues()
	if err := values.Update(); err != nil {
		t.Fatal(err)
	}
	return values
}

func (d *drawn) equations(t *testing.T) *kinetics.Equations {
	t.Helper()
	equations := kinetics.NewEquations(valuesOf(t, d.network))
	if err := equations.Load(d.time, d.amounts, 1e-8); err != nil {
		t.Fatal(err)
	}
	return equations
}

func isClose(got, want, tolerance float64) bool {
	return math.Abs(got-want) <= tolerance*(1+math.Abs(want))
}
