package view

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/refine"
)

// RuleSummary is what refine and export report of the rules that they write.
type RuleSummary struct {
	Generators int `json:"generators"`
	Mature     int `json:"mature"`
	Rules      int `json:"rules"`
	// Rank is that of the balances of all mature extensions, and ReachableRank that
	// of the rules that --reachable keeps.
	Rank          int  `json:"rank"`
	ReachableRank *int `json:"reachableRank,omitempty"`
	// Kinetic counts the rules kept as written, which need not obey detailed balance.
	Kinetic     int                `json:"kinetic"`
	Refinements []generatorSummary `json:"refinements"`
	// Unfittable is a basis of the shifts of costs that change no rate.
	Unfittable [][]costMultiple `json:"unfittable"`
}

type generatorSummary struct {
	Generator string `json:"generator"`
	Mature    int    `json:"mature"`
	Rules     int    `json:"rules"`
}

// costMultiple is one term of a shift: the cost of Pattern moves by Multiple times x.
type costMultiple struct {
	Pattern  string  `json:"pattern"`
	Multiple float64 `json:"multiple"`
	exact    *big.Rat
}

// NewRuleSummary sums up the rules of a plan, given what [refine.Plan.Rank] returns.
func NewRuleSummary(plan *refine.Plan, rank int, shifts []refine.Shift) RuleSummary {
	s := RuleSummary{
		Generators:  len(plan.Uses),
		Rank:        rank,
		Kinetic:     len(plan.Model.Rules) - len(plan.Uses),
		Refinements: lists.Map(plan.Uses, newGeneratorSummary),
		Unfittable:  lists.Map(shifts, newShift),
	}
	s.Mature, s.Rules = plan.Counts()
	return s
}

func newGeneratorSummary(use refine.Use) generatorSummary {
	return generatorSummary{Generator: use.Rule.Name, Mature: len(use.Refinement.Mature),
		Rules: len(use.Refinement.Rules)}
}

func newShift(shift refine.Shift) []costMultiple {
	var terms []costMultiple
	for _, move := range shift {
		multiple, _ := move.Multiple.Float64()
		terms = append(terms, costMultiple{Pattern: move.Energy.Name, Multiple: multiple, exact: move.Multiple})
	}
	return terms
}

// String returns the summary for a terminal.
func (s RuleSummary) String() string {
	var l Lines
	l.Add("%s", s.counts())
	if s.Kinetic > 0 {
		l.Add("kept as written, outside the guarantee of detailed balance: %s", Plural(s.Kinetic, "kinetic rule"))
	}
	if len(s.Unfittable) > 0 {
		l.Add("these combinations of costs cannot be fitted, since for any x the change on each line leaves every rate as it is:")
	}
	shifts, more := Cut(s.Unfittable, MaxListed)
	for _, shift := range shifts {
		l.Add("    %s", strings.Join(lists.Map(shift, costMultiple.String), ", "))
	}
	if more > 0 {
		l.Add("    and %d more, which --json lists", more)
	}
	return l.String()
}

// counts returns the first line of the summary.
func (s RuleSummary) counts() string {
	if s.Generators == 0 {
		return "nothing to refine: no rule has an Arrhenius rate"
	}
	line := fmt.Sprintf("%s, %s (balances of rank %d), %s",
		Plural(s.Generators, "generator"),
		Plural(s.Mature, "mature extension"), s.Rank,
		Plural(s.Rules, "reversible rule"))
	if s.ReachableRank != nil {
		line += fmt.Sprintf(" that can fire (rank %d)", *s.ReachableRank)
	}
	return line
}

// String gives the change to one cost, as in "PP00 - 2x".
func (m costMultiple) String() string {
	text := m.Pattern + " + "
	if m.exact.Sign() < 0 {
		text = m.Pattern + " - "
	}
	size := new(big.Rat).Abs(m.exact)
	if numerator := size.Num().String(); numerator != "1" {
		text += numerator
	}
	text += "x"
	if !size.IsInt() {
		text += "/" + size.Denom().String()
	}
	return text
}
