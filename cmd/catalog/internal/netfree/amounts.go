package netfree

import (
	"slices"

	"github.com/catalog/catalog/refine/simulate"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

// withWholeCopies returns a copy of m with its amounts rounded by [simulate.WholeCopies], where KaSim would round up
// and NFsim down. It leaves a fixed amount, which goes into the rates as it is, and a seed that only its text can say.
func withWholeCopies(m *model.Model) (*model.Model, []*model.Diagnostic, error) {
	rounded := *m
	rounded.Inits = slices.Clone(m.Inits)
	var warnings []*model.Diagnostic
	warn := func(d *model.Diagnostic) { warnings = append(warnings, d) }
	env := m.Env()
	for i, seed := range m.Inits {
		amount, err := env.Eval(seed.Amount)
		if err != nil || seed.Fixed || len(seed.TextOnly) > 0 {
			continue
		}
		name := func() string { return notation.FormatPattern(m.Notation, seed.Mixture.Graph) }
		whole, err := simulate.WholeCopies(amount, false, seed.Pos, name, warn)
		if err != nil {
			return nil, nil, err
		}
		if whole != amount {
			rounded.Inits[i] = &model.Init{Statement: model.Statement{Pos: seed.Pos}, Mixture: seed.Mixture, Amount: model.Num(whole)}
		}
	}
	return &rounded, warnings, nil
}
