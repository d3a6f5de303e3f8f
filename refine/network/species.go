package network

import (
	"github.com/catalog/catalog/refine/internal/species"
	"github.com/catalog/catalog/schema/model"
)

// addSpecies adds the species that has a code.
func (g *generation) addSpecies(code string) {
	c := g.workers[0].coder.Decode([]byte(code))
	s := &Species{complex: c, mask: c.Mask()}
	agents := upTo[int32](len(c.Agents))
	s.compartment, _ = g.locate(c, agents, "", nil)
	s.size = g.widening.molecules(c, agents)
	g.checkHubs(c)
	if s.size > g.largest.size {
		g.largest = s
	}
	g.numbers[code] = int32(len(g.Species))
	g.Species = append(g.Species, s)
	g.index.Add(c)
}

// addSeeds adds each connected component of an initial state. Amounts of one species add up.
func (g *generation) addSeeds(init *model.Init) {
	amount := g.resolve(init.Amount, scope{pos: init.Pos})
	wide := g.widening.pattern(init.Mixture, forMatching)
	mixture := g.layout.FromGraph(wide.Graph, species.SourceOf(wide, g.geometry.Names).Compartments)
	g.widening.placeHubs(mixture)
	if g.hasCompartments() {
		agents := upTo[int32](len(mixture.Agents))
		if _, fits := g.locate(mixture, agents, init.Mixture.Complexes[0].Compartment, nil); !fits || !g.bondsFit(mixture, agents) {
			g.fail(&model.Diagnostic{
				Pos:    init.Pos,
				Cause:  "the molecules of the species do not fit one compartment",
				Remedy: "Put them in one volume, or on one surface and in the volumes beside it, with no bond across the surface.",
			})
			return
		}
	}
	seen := make([]bool, len(mixture.Agents))
	for a := range mixture.Agents {
		if seen[a] {
			continue
		}
		code := string(g.workers[0].coder.Code(mixture, mixture.Component(nil, int32(a), seen)))
		if _, known := g.numbers[code]; !known {
			g.addSpecies(code)
		}
		g.Species[g.numbers[code]].seed(amount, init.Fixed)
	}
}

func (s *Species) seed(amount *model.Expr, fixed bool) {
	if s.Amount != nil {
		amount = model.Sum(s.Amount, amount)
	}
	s.Amount = amount
	s.Fixed = s.Fixed || fixed
}

// describe sets the pattern of a species.
func (sig *signature) describe(s *Species) {
	whole := model.Complex{Agents: upTo[int](s.size), Compartment: s.compartment}
	s.Pattern = model.Pattern{Complexes: []model.Complex{whole}}
	s.Pattern.Graph, s.Pattern.FurtherBonds = sig.widening.species(sig.layout.Graph(s.complex))
	if sig.hasCompartments() {
		for a := range int32(len(s.complex.Agents)) {
			if !sig.widening.isHub(s.complex.Agents[a].Type) {
				s.Pattern.Compartments = append(s.Pattern.Compartments, sig.compartmentOf(s.complex, a))
			}
		}
	}
}

// upTo returns the numbers below n.
func upTo[T int | int32](n int) []T {
	numbers := make([]T, n)
	for i := range numbers {
		numbers[i] = T(i)
	}
	return numbers
}
