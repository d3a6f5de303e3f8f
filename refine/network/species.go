package network

import (
	"github.com/catalog/catalog/refine/internal/species"
	"github.com/catalog/catalog/schema/model"
)

// addSpecies adds the species that has a code.
func (g *generation) addSpecies(code string) {
	c := g.workers[0].coder.Decode([]byte(code))
	s := &Species{complex: c, mask: c.Mask()}
	if g.signature.hasCompartments() {
		s.compartment, _ = g.signature.locate(c, c.All(), "", nil)
	}
	if g.largest == nil || len(c.Agents) > len(g.largest.complex.Agents) {
		g.largest = s
	}
	g.numbers[code] = int32(len(g.Species))
	g.Species = append(g.Species, s)
}

// addSeeds adds each connected component of the initial state. Amounts of one species add up.
func (g *generation) addSeeds() error {
	coder := g.workers[0].coder
	for _, init := range g.Model.Inits {
		amount, err := g.symbols.resolve(init.Amount, init.Pos)
		if err != nil {
			return err
		}
		mixture, err := g.signature.mixtureOf(init)
		if err != nil {
			return err
		}
		seen := make([]bool, len(mixture.Agents))
		for a := range mixture.Agents {
			if seen[a] {
				continue
			}
			code := string(coder.Code(mixture, mixture.Component(nil, int32(a), seen)))
			if _, known := g.numbers[code]; !known {
				g.addSpecies(code)
			}
			g.Species[g.numbers[code]].seed(amount, init.Fixed)
		}
	}
	return nil
}

func (s *Species) seed(amount *model.Expr, fixed bool) {
	if s.Amount != nil {
		amount = model.Sum(s.Amount, amount)
	}
	s.Amount = amount
	s.Fixed = s.Fixed || fixed
}

// mixtureOf returns the agents of an initial state, each in its compartment.
func (sig *signature) mixtureOf(init *model.Init) (*species.Complex, error) {
	pattern := init.Mixture
	mixture := sig.layout.FromGraph(pattern.Graph, species.SourceOf(pattern, sig.geometry.Names).Compartments)
	if !sig.hasCompartments() {
		return mixture, nil
	}
	agents := mixture.All()
	if _, fits := sig.locate(mixture, agents, pattern.Complexes[0].Compartment, nil); !fits || !sig.bondsFit(mixture, agents) {
		return nil, model.Diagnostics{{
			Pos:    init.Pos,
			Cause:  "the molecules of the species do not fit one compartment",
			Remedy: "Put them in one volume, or on one surface and in the volumes beside it, with no bond across the surface.",
		}}
	}
	return mixture, nil
}

// describe sets the pattern of a species.
func (sig *signature) describe(s *Species) {
	whole := model.Complex{Agents: make([]int, len(s.complex.Agents)), Compartment: s.compartment}
	for a := range whole.Agents {
		whole.Agents[a] = a
	}
	s.Pattern = model.Pattern{Graph: sig.layout.Graph(s.complex), Complexes: []model.Complex{whole}}
	if !sig.hasCompartments() {
		return
	}
	for a := range int32(len(s.complex.Agents)) {
		s.Pattern.Compartments = append(s.Pattern.Compartments, sig.compartmentOf(s.complex, a))
	}
}
