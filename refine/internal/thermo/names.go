package thermo

import (
	"slices"

	"github.com/catalog/catalog/refine/internal/exact"
	"github.com/catalog/catalog/schema/model"
)

// WithNames returns the system over new symbols, in which some constant variables stand for
// themselves and not for their definitions.
func (s *System) WithNames(names []string) *System {
	symbols := NewSymbols(s.Network.Model)
	for _, name := range names {
		symbols.logNames[name] = exact.Unit(symbols.intern(model.Var(name), false))
		symbols.exponentNames[name] = exact.Unit(symbols.intern(model.Var(name), true))
	}
	named := *s
	named.Symbols = symbols
	named.symmetries = map[int]Log{}
	named.Pairs = slices.Clone(s.Pairs)
	for i := range named.Pairs {
		symbols.SetRatio(&named.Pairs[i])
	}
	return &named
}
