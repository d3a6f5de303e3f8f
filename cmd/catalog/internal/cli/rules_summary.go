package cli

import (
	"fmt"
	"io"
	"math/big"
	"strings"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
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

func summarise(plan *refine.Plan) summary {
	s := summary{
		Generators:  len(plan.Uses),
		Kinetic:     len(plan.Model.Rules) - len(plan.Uses),
		Refinements: []generatorSummary{}, // JSON has an empty list, not null
		Unfittable:  [][]costMultiple{},
	}
	s.Mature, s.Rules = plan.Counts()
	for _, use := range plan.Uses {
		s.Refinements = append(s.Refinements, generatorSummary{
			Generator: use.Rule.Name,
			Mature:    len(use.Refinement.Mature),
			Rules:     len(use.Refinement.Rules),
		})
	}
	rank, shifts := plan.Rank()
	s.Rank = rank
	for _, shift := range shifts {
		var terms []costMultiple
		for _, move := range shift {
			multiple, _ := move.Multiple.Float64()
			terms = append(terms, costMultiple{Pattern: move.Energy.Name, Multiple: multiple, exact: move.Multiple})
		}
		s.Unfittable = append(s.Unfittable, terms)
	}
	return s
}

func (s summary) print(w io.Writer) {
	fmt.Fprintln(w, s.counts())
	if s.Kinetic > 0 {
		fmt.Fprintln(w, "kept as written, outside the guarantee of detailed balance:",
			view.Plural(s.Kinetic, "kinetic rule"))
	}
	if len(s.Unfittable) > 0 {
		fmt.Fprintln(w, "these combinations of costs cannot be fitted, "+
			"since for any x the change on each line leaves every rate as it is:")
	}
	for i, shift := range s.Unfittable {
		if i == MaxListed {
			fmt.Fprintf(w, "    and %d more, which --json lists\n", len(s.Unfittable)-i)
			break
		}
		terms := make([]string, len(shift))
		for j, multiple := range shift {
			terms[j] = multiple.String()
		}
		fmt.Fprintln(w, "    "+view.Printable(strings.Join(terms, ", ")))
	}
}

// counts returns the first line of the summary.
func (s summary) counts() string {
	if s.Generators == 0 {
		return "nothing to refine: no rule has an Arrhenius rate"
	}
	line := fmt.Sprintf("%s, %s (balances of rank %d), %s",
		view.Plural(s.Generators, "generator"),
		view.Plural(s.Mature, "mature extension"), s.Rank,
		view.Plural(s.Rules, "reversible rule"))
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
