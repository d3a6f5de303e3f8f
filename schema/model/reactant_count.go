package model

import (
	"slices"
	"strconv"
	"strings"
)

// ReactantCount is the entry of [Statement.TextOnly] for each statement that declares or uses one
// of NFsim's functions reactant_1(), reactant_2() and so on. In the rate of a rule, such a function
// is the number of matches of that reactant in the whole mixture.
//
// It has no value apart from a rule, and nor has a function that uses it. So each is a local
// function: its Locals is not nil, although it may be empty.
const ReactantCount = "count of a reactant"

// UsesReactantCount reports whether the statement has [ReactantCount].
func (s Statement) UsesReactantCount() bool { return slices.Contains(s.TextOnly, ReactantCount) }

// CountedReactant returns the index of the reactant that a function of this name would count.
func CountedReactant(name string) (index int, found bool) {
	digits, found := strings.CutPrefix(name, "reactant_")
	number, err := strconv.Atoi(digits)
	return number - 1, found && err == nil && number > 0
}
