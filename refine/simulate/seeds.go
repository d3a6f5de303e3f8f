package simulate

import (
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// WithoutAbsentSeeds returns a copy of m without the seeds whose amount is zero in every run,
// before and after the dose. Its network lacks only species that no run can have.
func WithoutAbsentSeeds(m *model.Model, settings []Setting, options Options) (*model.Model, error) {
	if m.Bounds().MaxIterations > 0 {
		return m, nil // rounds are counted from the seeds, so each seed bears on what is reached
	}
	present := make([]bool, len(m.Inits))
	for _, setting := range settings {
		for _, values := range []Setting{setting, slices.Concat(setting, options.Before)} {
			set, err := values.Apply(m)
			if err != nil {
				return nil, err
			}
			env := set.Env()
			for i, init := range m.Inits {
				amount, err := env.Eval(init.Amount)
				present[i] = present[i] || err != nil || amount != 0
			}
		}
	}
	possible := createdTypes(m)
	for i, init := range m.Inits {
		for a := range init.Mixture.Len() {
			possible[init.Mixture.Type(a)] = possible[init.Mixture.Type(a)] || present[i]
		}
	}
	lean := *m
	lean.Inits = nil
	for i, init := range m.Inits {
		// A fixed seed holds its species at zero, which matters if a rule might make it.
		if present[i] || init.Fixed && hasOnly(init.Mixture, possible) {
			lean.Inits = append(lean.Inits, init)
		}
	}
	return &lean, nil
}

// createdTypes returns the agent types that a rule makes from nothing.
func createdTypes(m *model.Model) map[sitegraph.AgentType]bool {
	created := map[sitegraph.AgentType]bool{}
	for _, rule := range m.Rules {
		reversible := rule.Reverse != nil || rule.Arrhenius != nil
		for a := range rule.Left.Len() {
			if rule.Left.Absent(a) {
				created[rule.Right.Type(a)] = true
			}
			if reversible && rule.Right.Absent(a) {
				created[rule.Left.Type(a)] = true
			}
		}
	}
	return created
}

func hasOnly(mixture model.Pattern, types map[sitegraph.AgentType]bool) bool {
	for a := range mixture.Len() {
		if !types[mixture.Type(a)] {
			return false
		}
	}
	return true
}
