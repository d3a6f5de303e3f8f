package main

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/table"
	"github.com/catalog/catalog/refine"
)

// summary is what refine and export report of the rules that they write.
type summary struct {
	Generators int `json:"generators"`
	Mature     int `json:"mature"`
	Rules      int `json:"rules"`
	// Rank is that of the balances of all mature extensions, and ReachableRank that
	// of the rules that --reachable keeps.
	Rank          int  `json:"rank"`
	ReachableRank *int `json:"reachableRank,omitempty"`
	// Kinetic counts the rules kept as written, which the guarantee does not cover.
	Kinetic     int                `json:"kinetic"`
	Refinements []generatorSummary `json:"refinements"`
	Unfittable  [][]costMultiple   `json:"unfittable"`
}

type generatorSummary struct {
	Generator string `json:"generator"`
	Mature    int    `json:"mature"`
	Rules     int    `json:"rules"`
}

type costMultiple struct {
	Pattern  string  `json:"pattern"`
	Multiple float64 `json:"multiple"`
	exact    *big.Rat
}

func summarise(plan *refine.Plan) summary {
	s := summary{Generators: len(plan.Uses), Kinetic: len(plan.Model.Rules) - len(plan.Uses), Refinements: []generatorSummary{}, Unfittable: [][]costMultiple{}}
	s.Mature, s.Rules = plan.Counts()
	for _, use := range plan.Uses {
		s.Refinements = append(s.Refinements, generatorSummary{use.Rule.Name, len(use.Refinement.Mature), len(use.Refinement.Rules)})
	}
	var shifts []refine.Shift
	s.Rank, shifts = plan.Rank()
	for _, shift := range shifts {
		var multiples []costMultiple
		for _, move := range shift {
			multiple, _ := move.Multiple.Float64()
			multiples = append(multiples, costMultiple{move.Energy.Name, multiple, move.Multiple})
		}
		s.Unfittable = append(s.Unfittable, multiples)
	}
	return s
}

func (s summary) print(c *cli.Context) error {
	if c.Bool("json") {
		return printJSON(c, s)
	}
	w := c.App.ErrWriter
	rules := plural(s.Rules, "reversible rule")
	if s.ReachableRank != nil {
		rules += fmt.Sprintf(" that can fire (rank %d)", *s.ReachableRank)
	}
	if s.Generators == 0 {
		fmt.Fprintln(w, "nothing to refine: no rule has an Arrhenius rate")
	} else {
		fmt.Fprintf(w, "%s, %s (balances of rank %d), %s\n", plural(s.Generators, "generator"), plural(s.Mature, "mature extension"), s.Rank, rules)
	}
	if s.Kinetic > 0 {
		fmt.Fprintf(w, "kept as written, outside the guarantee of detailed balance: %s\n", plural(s.Kinetic, "kinetic rule"))
	}
	if len(s.Unfittable) > 0 {
		fmt.Fprintln(w, "these combinations of costs cannot be fitted, since for any x the change on each line leaves every rate as it is:")
	}
	for i, shift := range s.Unfittable {
		if i == maxDiagnostics {
			fmt.Fprintf(w, "    and %d more, which --json lists\n", len(s.Unfittable)-i)
			break
		}
		parts := make([]string, len(shift))
		for j, part := range shift {
			parts[j] = part.String()
		}
		fmt.Fprintln(w, "    "+table.Printable(strings.Join(parts, ", ")))
	}
	return nil
}

// String gives the change to one cost, as in "PP00 - 2x".
func (m costMultiple) String() string {
	sign, size := " + ", new(big.Rat).Abs(m.exact)
	if m.exact.Sign() < 0 {
		sign = " - "
	}
	text := m.Pattern + sign
	if numerator := size.Num().String(); numerator != "1" {
		text += numerator
	}
	if text += "x"; !size.IsInt() {
		text += "/" + size.Denom().String()
	}
	return text
}
