package view

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/catalog/catalog/refine/infer"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

// maxNames bounds the parameters that Print lists on one line.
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
	Name     string           `json:"name"`
	Rule     string           `json:"rule"`
	Phi      string           `json:"phi"`
	Ea       string           `json:"ea"`
	Replaces []InferredSource `json:"replaces"`
}

// InferredSource is a rule of the original, by its label or else by its line.
type InferredSource struct {
	Rule string `json:"rule"`
	Line int    `json:"line"`
}

// KeptRule is a rule that stays as written.
type KeptRule struct {
	InferredSource
	Reason infer.Reason `json:"reason"`
}

// MovedRate is a rate that changed.
type MovedRate struct {
	InferredSource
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
	// JSON has an empty list where there is nothing, and not null.
	s := &Inference{
		Text:       text.String(),
		Patterns:   patternsOf(written),
		Generators: []InferredGenerator{},
		Kept:       []KeptRule{},
		Moved:      []MovedRate{},
		Imposed:    []string{},
		Expanded:   []string{},
	}
	named := written.Generators()
	for i, rule := range result.Model.Generators() {
		g := InferredGenerator{
			Name: named[i].Name,
			Rule: notation.FormatRule(n, rule),
			Phi:  notation.FormatExpr(n, rule.Arrhenius.Phi),
			Ea:   notation.FormatExpr(n, rule.Arrhenius.Ea),
		}
		for _, source := range result.Sources[rule] {
			g.Replaces = append(g.Replaces, sourceOf(source))
		}
		s.Generators = append(s.Generators, g)
	}
	for _, kept := range result.Kept {
		s.Kept = append(s.Kept, KeptRule{InferredSource: sourceOf(kept.Rule), Reason: kept.Reason})
	}
	for _, move := range result.Moved {
		direction := "forward"
		if move.Reverse {
			direction = "reverse"
		}
		s.Moved = append(s.Moved, MovedRate{InferredSource: sourceOf(move.Rule), Direction: direction, Before: move.Before, After: move.After})
	}
	for _, product := range result.Imposed {
		s.Imposed = append(s.Imposed, notation.FormatExpr(n, product)+" = 1")
	}
	for _, v := range result.Expanded {
		s.Expanded = append(s.Expanded, v.Name)
	}
	return s, nil
}

func sourceOf(rule *model.Rule) InferredSource {
	return InferredSource{Rule: cmp.Or(rule.Name, fmt.Sprintf("line %d", rule.Pos.Line)), Line: rule.Pos.Line}
}

func patternsOf(m *model.Model) []InferredPattern {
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
		if value, err := env.Eval(energy.Cost); err == nil && !math.IsNaN(value) && !math.IsInf(value, 0) {
			p.Value = &value
		}
		patterns = append(patterns, p)
	}
	return patterns
}

// Print writes the counts, and then all in which the energy model is not just the original.
func (s *Inference) Print(w io.Writer) error {
	replaced, driven := 0, 0
	for _, g := range s.Generators {
		replaced += len(g.Replaces)
	}
	var passive, moves []string
	for _, kept := range s.Kept {
		if kept.Reason == infer.Driven {
			driven++
		} else {
			passive = append(passive, fmt.Sprintf("%s: %s", kept.Rule, kept.Reason))
		}
	}
	for _, move := range s.Moved {
		moves = append(moves, fmt.Sprintf("%s, %s: %.6g becomes %.6g (×%.4g)",
			move.Rule, move.Direction, move.Before, move.After, move.After/move.Before))
	}
	var text strings.Builder
	if len(s.Generators) == 0 {
		text.WriteString("no rule can become a generator, so the model has no energies")
	} else {
		fmt.Fprintf(&text, "%s and %s replace %s", Plural(len(s.Patterns), "energy pattern"),
			Plural(len(s.Generators), "generator"), Plural(replaced, "rule"))
	}
	if driven > 0 {
		fmt.Fprintf(&text, "; %s kept as written", Plural(driven, "driven rule"))
	}
	text.WriteString("\n")
	writeList(&text, "These passive rules are kept as written too:", passive)
	writeList(&text, "These rates moved, to balance the cycles:", moves)
	writeList(&text, "The two models agree only while these hold, since the energy model is balanced at any values:", s.Imposed)
	if len(s.Expanded) > 0 {
		names := strings.Join(s.Expanded[:min(len(s.Expanded), maxNames)], ", ")
		if len(s.Expanded) > maxNames {
			names += fmt.Sprintf(" and %d more", len(s.Expanded)-maxNames)
		}
		writeList(&text, "The energies bypass these parameters, so change those that define them instead:", []string{names})
	}
	_, err := io.WriteString(w, text.String())
	return err
}

func writeList(text *strings.Builder, heading string, lines []string) {
	if len(lines) == 0 {
		return
	}
	text.WriteString(heading + "\n")
	for _, line := range lines {
		text.WriteString("  " + Printable(line) + "\n")
	}
}
