package view

import (
	"fmt"
	"strings"

	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/refine/infer"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

// maxNames bounds the parameters that the text lists on one line.
const maxNames = 10

// Inference is what infer reports.
type Inference struct {
	// Text is the energy model, as its notation writes it.
	Text       string              `json:"-"`
	Patterns   []InferredPattern   `json:"patterns"`
	Generators []InferredGenerator `json:"generators"`
	Kept       []KeptRule          `json:"kept"`
	Moved      []MovedRate         `json:"moved"`
	Imposed    []string            `json:"imposed"`
	Dropped    []string            `json:"dropped"`
	Expanded   []string            `json:"expanded"`
}

// InferredPattern is an energy pattern. Its value is nil if its cost has a free parameter.
type InferredPattern struct {
	Name    string   `json:"name"`
	Pattern string   `json:"pattern"`
	Cost    string   `json:"cost"`
	Value   *float64 `json:"value"`
}

// InferredGenerator is a generator, with the original rules that it replaces.
type InferredGenerator struct {
	Name     string    `json:"name"`
	Rule     string    `json:"rule"`
	Phi      string    `json:"phi"`
	Ea       string    `json:"ea"`
	Replaces []RuleRef `json:"replaces"`
}

// KeptRule is a rule that stays as written.
type KeptRule struct {
	RuleRef
	Reason infer.Reason `json:"reason"`
}

// MovedRate is a rate that changed.
type MovedRate struct {
	RuleRef
	Direction string  `json:"direction"`
	Before    float64 `json:"before"`
	After     float64 `json:"after"`
}

// NewInference writes the energy model and reads it back, so that what it describes is the text that
// the user gets, with the names that a reader gives.
func NewInference(result *infer.Result) (*Inference, error) {
	var text strings.Builder
	if err := notation.Write(&text, result.Model); err != nil {
		return nil, err
	}
	n := result.Model.Notation
	written, err := notation.ReadAs(n, &model.Source{Name: "the inferred model", Text: text.String()})
	if err != nil {
		return nil, fmt.Errorf("the energy model that fits cannot be written in %s:\n%w", notation.Name(n), err)
	}
	s := &Inference{
		Text:       text.String(),
		Patterns:   inferredPatterns(written),
		Generators: []InferredGenerator{}, // JSON has an empty list, not null
		Kept:       lists.Map(result.Kept, newKeptRule),
		Moved:      lists.Map(result.Moved, newMovedRate),
		Imposed: lists.Map(result.Imposed, func(product *model.Expr) string {
			return notation.FormatExpr(n, product) + " = 1"
		}),
		Dropped:  lists.Map(result.Dropped, variableName),
		Expanded: lists.Map(result.Expanded, variableName),
	}
	named := written.Generators()
	for i, rule := range result.Model.Generators() {
		s.Generators = append(s.Generators, InferredGenerator{
			Name:     named[i].Name,
			Rule:     notation.FormatRule(n, rule),
			Phi:      notation.FormatExpr(n, rule.Arrhenius.Phi),
			Ea:       notation.FormatExpr(n, rule.Arrhenius.Ea),
			Replaces: lists.Map(result.Sources[rule], newRuleRef),
		})
	}
	return s, nil
}

func variableName(v *model.Variable) string { return v.Name }

func newKeptRule(k infer.Kept) KeptRule {
	return KeptRule{RuleRef: newRuleRef(k.Rule), Reason: k.Reason}
}

func newMovedRate(m infer.Move) MovedRate {
	return MovedRate{RuleRef: newRuleRef(m.Rule), Direction: directionText(m.Reverse), Before: m.Before, After: m.After}
}

func inferredPatterns(m *model.Model) []InferredPattern {
	definitions := map[string]*model.Expr{}
	for _, v := range m.Variables {
		definitions[v.Name] = v.Value
	}
	env := m.Env()
	patterns := []InferredPattern{}
	for _, energy := range m.Energies {
		p := InferredPattern{
			Name:    energy.Name,
			Pattern: notation.FormatPattern(m.Notation, energy.Pattern),
			Cost:    notation.FormatExpr(m.Notation, definitions[energy.Cost.Name]),
		}
		if energy.HasCompartments() {
			p.Pattern = strings.Fields(energy.Text)[1] // between the label and the cost
		}
		if value, err := env.Eval(energy.Cost); err == nil {
			p.Value = FiniteOrNil(value)
		}
		patterns = append(patterns, p)
	}
	return patterns
}

// String gives the counts, and then all in which the energy model is not just the original.
func (s *Inference) String() string {
	replaced := 0
	for _, g := range s.Generators {
		replaced += len(g.Replaces)
	}
	var passive []string
	for _, kept := range s.Kept {
		if kept.Reason != infer.Driven {
			passive = append(passive, fmt.Sprintf("%s: %s", kept.Rule, kept.Reason))
		}
	}
	counts := "no rule can become a generator, so the model has no energies"
	if len(s.Generators) > 0 {
		counts = fmt.Sprintf("%s and %s replace %s", Plural(len(s.Patterns), "energy pattern"),
			Plural(len(s.Generators), "generator"), Plural(replaced, "rule"))
	}
	if driven := len(s.Kept) - len(passive); driven > 0 {
		counts += "; " + Plural(driven, "driven rule") + " kept as written"
	}
	var l Lines
	l.Add("%s", counts)
	l.list("These passive rules are kept as written too:", passive)
	l.list("These rates moved, to balance the cycles:", lists.Map(s.Moved, MovedRate.line))
	l.list("The two models agree only while these hold, since the energy model is balanced at any values:", s.Imposed)
	if len(s.Dropped) > 0 {
		l.Add("These parameters are dropped, since the energy model has no use for them:")
		l.Add("  %s", listed(s.Dropped, maxNames))
	}
	return l.String()
}

func (m MovedRate) line() string {
	return fmt.Sprintf("%s, %s: %.6g becomes %.6g (×%.4g)", m.Rule, m.Direction, m.Before, m.After, m.After/m.Before)
}
