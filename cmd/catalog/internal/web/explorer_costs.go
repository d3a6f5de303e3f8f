package web

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
)

// costPrefix and the name of an energy make the URL parameter that sets its cost.
const costPrefix = "cost."

// cost is the form field for one linear energy.
type cost struct {
	Name    string // of the energy
	Field   string // the URL parameter
	Stored  string // the version's own cost, or empty if that is not a constant
	Value   string // what the field shows
	Edited  bool   // whether Value is the user's
	Invalid bool   // whether Value is not a finite number, so that the stored cost applies
	Shown   bool   // whether a rule of the page depends on it
}

// editCosts gives the request's own copy of the model the costs in the URL. It returns
// the fields for the patterns shown, and for any others that are edited.
func (req *request) editCosts(shown []*refine.Pattern) []cost {
	plan := req.in.plan
	var costs []cost
	for _, w := range plan.Weights {
		if !w.Linear {
			continue
		}
		c := req.editCost(w.Energy)
		inKinetics := slices.ContainsFunc(plan.Model.Kinetics, func(k *model.Kinetics) bool { return k.Column == c.Name })
		c.Shown = inKinetics || slices.Contains(shown, w.Pattern)
		if c.Shown || c.Edited {
			costs = append(costs, c)
		}
	}
	return costs
}

// editCost sets the cost of an energy, if the URL gives it a new one, and returns its field.
func (req *request) editCost(energy *model.Energy) cost {
	c := cost{Name: energy.Name, Field: costPrefix + energy.Name}
	if value, err := req.in.env.Eval(energy.Cost); err == nil {
		c.Stored = strconv.FormatFloat(value+0, 'g', 6, 64)
	}
	// Pages print a typographic minus, which a user may paste.
	typed := strings.ReplaceAll(strings.TrimSpace(req.form.Get(c.Field)), "−", "-")
	if typed == "" || typed == c.Stored {
		c.Value = c.Stored
		return c
	}
	c.Value = typed
	c.Edited = true
	value, err := strconv.ParseFloat(typed, 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		c.Invalid = true
		return c
	}
	energy.Cost = model.Num(value)
	return c
}
