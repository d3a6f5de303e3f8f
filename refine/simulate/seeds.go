package simulate

import (
	"slices"

	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// WithoutAbsentSeeds returns a copy of m without the seeds whose amount is zero in every run,
// before and after the dose. Its network lacks only species that no run can have.
func WithoutAbsentSeeds(m *model.Model, settings []Setting, options Options) (*model.Model, error) {
	if m.Bounds().MaxIterations > 0 {
		return m, nil // rounds are counted from the seeds, so each seed bears on what is reached
	}
	present, err := presentSeeds(m, settings, options.Before)
	if err != nil {
		return nil, err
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

// presentSeeds returns, by seed, whether some setting gives it an amount, before or after the dose.
func presentSeeds(m *model.Model, settings []Setting, before Setting) ([]bool, error) {
	present := make([]bool, len(m.Inits))
	amounts := amountsOf(m.Inits)
	note := func(settings []Setting) error {
		for _, setting := range settings {
			set, err := setting.Apply(m)
			if err != nil {
				return err
			}
			isPresent := isPresentIn(set)
			for i, amount := range amounts {
				if amount != nil && isPresent(amount) {
					present[i], amounts[i] = true, nil
				}
			}
		}
		return nil
	}
	// The first and the last setting usually leave only seeds that no other can change.
	if err := note([]Setting{settings[0], settings[len(settings)-1]}); err != nil {
		return nil, err
	}
	settings = Distinct(m, settings, amounts)
	return present, note(slices.Concat(settings, overridden(settings, before)))
}

func amountsOf(seeds []*model.Init) []*model.Expr {
	return lists.Map(seeds, func(seed *model.Init) *model.Expr { return seed.Amount })
}

// isPresentIn returns a test for whether an amount is anything but zero, with the values of m.
func isPresentIn(m *model.Model) func(amount *model.Expr) bool {
	env := m.Env()
	return func(amount *model.Expr) bool {
		value, err := env.Eval(amount)
		return err != nil || value != 0
	}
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
