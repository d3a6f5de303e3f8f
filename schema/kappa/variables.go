package kappa

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/catalog/catalog/schema/model"
)

// dependencyOrder moves each variable ahead of its first use, and otherwise
// keeps the order. It also returns the first cycle that it meets, or nil.
func dependencyOrder(variables []*model.Variable) (ordered, cycle []*model.Variable) {
	const open, done = 1, 2
	type frame struct {
		variable int
		uses     []string
	}
	index := make(map[string]int, len(variables))
	for i, v := range variables {
		index[v.Name] = i
	}
	state := make([]uint8, len(variables))
	var stack []frame
	push := func(i int) {
		state[i] = open
		stack = append(stack, frame{i, appendUses(nil, variables[i].Value)})
	}
	for root := range variables {
		if state[root] == 0 {
			push(root)
		}
		for len(stack) > 0 {
			top := &stack[len(stack)-1]
			if len(top.uses) == 0 {
				state[top.variable] = done
				ordered, stack = append(ordered, variables[top.variable]), stack[:len(stack)-1]
				continue
			}
			used, defined := index[top.uses[0]]
			top.uses = top.uses[1:]
			if defined && state[used] == 0 {
				push(used)
			} else if defined && state[used] == open && cycle == nil {
				for _, f := range stack[slices.IndexFunc(stack, func(f frame) bool { return f.variable == used }):] {
					cycle = append(cycle, variables[f.variable])
				}
			}
		}
	}
	return ordered, cycle
}

func appendUses(names []string, e *model.Expr) []string {
	if e.Op == model.Ref {
		return append(names, e.Name)
	}
	for _, arg := range e.Args {
		names = appendUses(names, arg)
	}
	return names
}

func (r *reader) checkVariable(name word) {
	if r.variables[name.text] != nil || r.lost[name.text] || r.full() {
		return
	}
	remedy := r.suggest(name.text, slices.Collect(maps.Keys(r.variables)), "Define it with %var.")
	if r.rules[name.text] != nil {
		remedy = "It is the label of a rule, which has no value in Kappa 4. Use the rule's rate times the count of its left side."
	} else if i := strings.IndexAny(name.text, "+-"); i > 0 && r.variables[name.text[:i]] != nil {
		remedy += " A name may hold + and -, so put spaces around them in a sum."
	}
	r.fail(name.at, "variable "+show(name.text)+" is not defined", remedy)
}

// finishVariables checks that each variable has a value, and writes its text.
func (r *reader) finishVariables() {
	refuse := func(v *model.Variable, cause, remedy string) {
		r.errors = append(r.errors, &model.Diagnostic{Pos: v.Pos, Cause: cause, Remedy: remedy})
	}
	ordered, cycle := dependencyOrder(r.m.Variables)
	if cycle != nil {
		var path string
		for _, v := range cycle[:min(len(cycle), 8)] {
			path += show(v.Name) + " uses "
		}
		if len(cycle) > 8 {
			path += "… which uses "
		}
		refuse(cycle[0], "variable "+show(cycle[0].Name)+" is defined in terms of itself: "+path+show(cycle[0].Name), "Give one of them a value of its own.")
	}
	if len(r.errors) > 0 {
		return
	}
	depths := make(map[string]int, len(ordered))
	var depth func(e *model.Expr) int
	depth = func(e *model.Expr) int {
		deepest := 0
		if e.Op == model.Ref {
			deepest = depths[e.Name]
		}
		for _, arg := range e.Args {
			deepest = max(deepest, depth(arg))
		}
		return deepest + 1
	}
	for _, v := range ordered {
		if depths[v.Name] = depth(v.Value); depths[v.Name] > maxDepth {
			refuse(v, fmt.Sprintf("with its variables written out, the expression is nested more than %d deep", maxDepth), "Shorten the chain of definitions.")
			return
		}
		r.out.variable(v)
		v.Text = r.out.take()
	}
}
