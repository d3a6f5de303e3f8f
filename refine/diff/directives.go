// This file lists the directives of a model, such as actions and interventions, and finds those
// that have moved: all that lie outside a longest common subsequence of the two models.

package diff

import (
	"fmt"
	"maps"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/catalog/catalog/schema/model"
)

// otherStatements lists the directives. A setOption counts as one for each option that it sets.
func (v *version) otherStatements() []*declaration {
	var list []*declaration
	for _, d := range v.Model.Directives {
		add := func(sequence, key string) {
			list = append(list, &declaration{
				key:       string(d.Kind) + "\n" + sequence + "\n" + key,
				name:      string(d.Kind),
				anonymous: true,
				text:      oneLine(d.Text),
				sequence:  sequence,
			})
		}
		for _, name := range slices.Sorted(maps.Keys(d.Options)) {
			add("setOption "+name, argumentKey(model.Argument{Kind: model.StringArgument, Text: d.Options[name]}))
		}
		if len(d.Options) == 0 {
			add(sequenceOf(d), directiveKey(d))
		}
	}
	return list
}

// sequenceOf names the directives among which the order of d matters. Actions run in their
// order, and so do interventions that are due together. Of two settings of an option, the last holds.
func sequenceOf(d *model.Directive) string {
	switch {
	case d.IsAction(), d.Kind == model.InterventionKind:
		return string(d.Kind)
	case d.Action != nil:
		return d.Action.Name + " " + d.Action.Arg(0).Text
	case d.Kind == model.SimulatorOptionKind:
		_, quoted, _ := strings.Cut(d.Text, `"`)
		name, _, _ := strings.Cut(quoted, `"`)
		return "%def " + name
	}
	return ""
}

// directiveKey returns a text that d shares with its other spellings.
func directiveKey(d *model.Directive) string {
	switch {
	case d.Action != nil:
		return actionKey(d.Action)
	case d.Kind == model.InterventionKind, d.Kind == model.TokenAmountKind:
		return d.Text // the reader has printed it afresh, and a space in a name counts
	}
	return withoutSpaces(d.Text)
}

func withoutSpaces(text string) string { return strings.Join(strings.Fields(text), "") }

func actionKey(a *model.Action) string {
	name, named := a.Name, map[string]model.Argument{}
	maps.Copy(named, a.Named)
	if method, found := strings.CutPrefix(name, "simulate_"); found && slices.Contains(simulationMethods, method) {
		name = "simulate"
		named["method"] = model.Argument{Kind: model.StringArgument, Text: method}
	}
	return name + listKey(a.Args) + hashKey(named)
}

// simulationMethods are those for which simulate_ode and its like stand for a call of simulate.
var simulationMethods = []string{"ode", "ssa", "pla", "nf"}

// fileArguments are those whose text goes into the name of a file, so that "01" is not "1".
var fileArguments = []string{"file", "prefix", "suffix", "argfile"}

func listKey(list []model.Argument) string {
	var keys []string
	for _, element := range list {
		keys = append(keys, argumentKey(element))
	}
	return "[" + strings.Join(keys, ",") + "]"
}

func hashKey(hash map[string]model.Argument) string {
	var keys []string
	for _, name := range slices.Sorted(maps.Keys(hash)) {
		value := argumentKey(hash[name])
		if slices.Contains(fileArguments, name) {
			value = strconv.Quote(hash[name].Text)
		}
		keys = append(keys, strconv.Quote(name)+"=>"+value)
	}
	return "{" + strings.Join(keys, ",") + "}"
}

func argumentKey(a model.Argument) string {
	if number, isNumber := a.Float(); isNumber {
		return strconv.FormatFloat(number+0, 'g', 15, 64) // adding 0 turns -0 into 0
	}
	switch a.Kind {
	case model.ListArgument:
		return listKey(a.List)
	case model.HashArgument:
		return hashKey(a.Hash)
	case model.StringArgument:
		return strconv.Quote(withoutSpaces(a.Text))
	default:
		return "perl" + strconv.Quote(withoutSpaces(a.Text))
	}
}

// markOrder prepares for [pairUp] the declarations whose order matters. Two that keep their place
// get a key of their own. Any other gets a position, which differs from each in the other model.
func markOrder(before, after []*declaration) {
	earlier, later := bySequence(before), bySequence(after)
	for sequence, old := range earlier {
		next := later[sequence]
		setPositions(old, "earlier")
		setPositions(next, "later")
		for common := commonSubsequence(old, next); common != nil; common = common.previous {
			for _, d := range []*declaration{old[common.before], next[common.after]} {
				d.key += fmt.Sprint("\n", common.before)
				d.fields = nil
			}
		}
	}
}

func bySequence(list []*declaration) map[string][]*declaration {
	sequences := map[string][]*declaration{}
	for _, d := range list {
		if d.sequence != "" {
			sequences[d.sequence] = append(sequences[d.sequence], d)
		}
	}
	return sequences
}

func setPositions(sequence []*declaration, side string) {
	for i, d := range sequence {
		d.fields = []field{{name: "position", shown: fmt.Sprintf("%d: %s", i+1, d.text), value: normalForm{symbolic: side}}}
	}
}

// link is the last element of a common subsequence, by its index in each list.
type link struct {
	before, after int
	previous      *link
}

// commonSubsequence returns a longest one by keys, or nil if it is empty. The method is Hunt and
// Szymanski's (CACM 20(5), 1977).
func commonSubsequence(before, after []*declaration) *link {
	places := map[string][]int{}
	for j, d := range after {
		places[d.key] = append(places[d.key], j)
	}
	ends := []*link{nil} // for each length, the subsequence that ends soonest in after
	for i, d := range before {
		for _, j := range slices.Backward(places[d.key]) {
			length := 1 + sort.Search(len(ends)-1, func(k int) bool { return ends[k+1].after >= j })
			if length == len(ends) {
				ends = append(ends, nil)
			}
			if ends[length] == nil || j < ends[length].after {
				ends[length] = &link{before: i, after: j, previous: ends[length-1]}
			}
		}
	}
	return ends[len(ends)-1]
}
