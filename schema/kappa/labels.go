package kappa

import (
	"strconv"
	"strings"

	"github.com/catalog/catalog/schema/model"
)

// reverseSuffix is what KaSim adds to the label of a rule for its reverse.
const reverseSuffix = "_op"

// takenLabels holds the labels in use, each with whether its reverse is in use too.
type takenLabels map[string]bool

func (taken takenLabels) free(name string, reversible bool) bool {
	_, used := taken[name]
	if stem, isReverse := strings.CutSuffix(name, reverseSuffix); used || isReverse && taken[stem] {
		return false
	}
	_, used = taken[name+reverseSuffix]
	return !reversible || !used
}

// choose returns the name of r, or else the first numbered one from n on that is free.
func (taken takenLabels) choose(r *model.Rule, n int) (name string, next int) {
	for name, n = r.Name, max(n, 2); !taken.free(name, r.Reverse != nil); n++ {
		name = r.Name + "_" + strconv.Itoa(n)
	}
	return name, n
}

// ruleLabels gives each named rule a label that nothing else has. Rules that
// are kept as written choose first, since an intervention may name them.
func ruleLabels(m *model.Model) ([]string, takenLabels) {
	taken := make(takenLabels, len(m.Variables))
	for _, v := range m.Variables {
		taken[v.Name] = false
	}
	names, next := make([]string, len(m.Rules)), map[string]int{}
	for _, written := range []bool{true, false} {
		for i, r := range m.Rules {
			switch {
			case r.Name == "" || written != (r.Text != ""):
			case r.Arrhenius != nil:
				names[i] = r.Name // KaSim never sees a generator, and %kinetics names it
			default:
				names[i], next[r.Name] = taken.choose(r, next[r.Name])
				taken[names[i]] = r.Reverse != nil
			}
		}
	}
	return names, taken
}
