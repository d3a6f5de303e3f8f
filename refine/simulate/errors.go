package simulate

import (
	"errors"
	"fmt"
	"math"

	"github.com/catalog/catalog/refine/kinetics"
	"github.com/catalog/catalog/schema/model"
)

// Within returns err after words that say which run it is about.
func Within(words string, err error) error {
	problems, ok := errors.AsType[model.Diagnostics](err)
	if !ok {
		return fmt.Errorf("%s: %w", words, err)
	}
	var placed model.Diagnostics
	for _, d := range problems {
		worded := *d
		worded.Cause = words + ", " + d.Cause
		placed = append(placed, &worded)
	}
	return placed
}

// asking returns the error of one diagnostic, marked with what its remedy asks for.
func asking(request model.Request, problem model.Diagnostics) error {
	problem[0].Asks = request
	return problem
}

func (s *Simulator) speciesError(species int, cause, remedy string) model.Diagnostics {
	return model.Diagnostics{{Cause: s.nameOf(species) + " " + cause, Remedy: remedy}}
}

func (s *Simulator) nameOf(species int) string {
	pattern := s.system.Network.Species[species].Pattern
	if s.options.Spell == nil {
		return pattern.String()
	}
	return s.options.Spell(pattern)
}

func (s *Simulator) ruleError(reaction int, cause, remedy string) model.Diagnostics {
	return model.Diagnostics{{Pos: s.system.Network.Reactions[reaction].Rule.Pos, Cause: cause, Remedy: remedy}}
}

// placeRateError puts a [*kinetics.RateError] at its rule, and returns any other error as it is.
func (s *Simulator) placeRateError(err error) error {
	bad, isRate := errors.AsType[*kinetics.RateError](err)
	if !isRate {
		return err
	}
	when := ""
	if !s.system.IsConstant(bad.Reaction) {
		when = fmt.Sprintf(" at time %.6g", bad.Time)
	}
	if math.IsNaN(bad.Rate) {
		return s.ruleError(bad.Reaction, "this rule has a rate that is not a number"+when,
			"Look for a logarithm, a root or a division that has no value.")
	}
	return s.ruleError(bad.Reaction, fmt.Sprintf("this rule has a rate of %.6g%s", bad.Rate, when), "Check the values that it uses.")
}
