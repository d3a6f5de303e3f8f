package simulate

import (
	"fmt"
	"slices"

	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/schema/model"
)

// NotDoseError reports a variable whose value before the dose cannot be taken to be zero.
type NotDoseError struct {
	Name   string
	Reason string // which follows "it", as in "is in no initial amount"
}

func (e *NotDoseError) Error() string {
	return fmt.Sprintf("%s is not plainly a dose, since it %s", e.Name, e.Reason)
}

// CheckDose returns nil if a variable is plainly a dose under each of the settings: it is in some initial
// amounts, makes those zero when it is zero, and is in no rate, energy or size. The error is a
// [*NotDoseError], or that of [Setting.Apply].
func CheckDose(m *model.Model, settings []Setting, name string) error {
	none := Setting{{Name: name}}
	// A variable that is set no longer depends on its definition.
	m, err := slices.Concat(settings[0], none).Apply(m)
	if err != nil {
		return err
	}
	uses := dependsOn(m, name)
	refuse := func(reason string) error { return &NotDoseError{Name: name, Reason: reason} }
	amounts := slices.DeleteFunc(amountsOf(m.Inits), func(amount *model.Expr) bool { return !uses(amount) })
	switch {
	case slices.ContainsFunc(ratesOf(m), uses):
		return refuse("is in a rate")
	case slices.ContainsFunc(m.Energies, func(e *model.Energy) bool { return uses(e.Cost) }):
		return refuse("is in an energy")
	case slices.ContainsFunc(m.Compartments(), func(c *model.Compartment) bool { return uses(c.Size) }):
		return refuse("is in the size of a compartment")
	case len(amounts) == 0:
		return refuse("is in no initial amount")
	}
	for _, setting := range Distinct(m, overridden(settings, none), amounts) {
		undosed, err := setting.Apply(m)
		if err != nil {
			return err
		}
		if slices.ContainsFunc(amounts, isPresentIn(undosed)) {
			return refuse("leaves an initial amount when it is 0")
		}
	}
	return nil
}

// overridden returns each of settings with some values in place of its own.
func overridden(settings []Setting, values Setting) []Setting {
	return lists.Map(settings, func(setting Setting) Setting { return setting.with(values) })
}

// ratesOf lists the parts of the rate laws of m. Some may be nil.
func ratesOf(m *model.Model) []*model.Expr {
	var rates []*model.Expr
	for _, rule := range m.Rules {
		rates = append(rates, rule.Rate, rule.Reverse, rule.Unary, rule.ReverseUnary)
		if law := rule.Arrhenius; law != nil {
			rates = append(rates, law.Phi, law.Ea)
		}
	}
	for _, entry := range m.Kinetics {
		rates = append(rates, entry.Value)
	}
	return rates
}
