package ssa

import "fmt"

// MostCopies is the amount from which a float64 cannot count one more.
const MostCopies = 1 << 53

// AmountError reports an amount that is not a whole number from zero up to just below [MostCopies].
type AmountError struct {
	Species      int
	Amount, Time float64
}

func (e *AmountError) Error() string {
	return fmt.Sprintf("species %d has an amount of %g at time %g, which cannot be counted", e.Species, e.Amount, e.Time)
}

// StallError reports that the time has stopped advancing, as it does in an explosion.
type StallError struct {
	Reaction int // one that fires too often, unless IsUnbounded
	Time     float64
	// IsUnbounded says that the reaction's rate has no useful bound, over however short a time.
	IsUnbounded bool
}

func (e *StallError) Error() string {
	return fmt.Sprintf("reaction %d keeps the time from advancing past %g", e.Reaction, e.Time)
}

// GrowthError reports a run that has passed [GrowthLimit].
type GrowthError struct {
	Reaction int // the likeliest
	Time     float64
}

func (e *GrowthError) Error() string {
	return fmt.Sprintf("reaction %d fires exponentially more often by time %g, and the run cannot reach its end", e.Reaction, e.Time)
}
