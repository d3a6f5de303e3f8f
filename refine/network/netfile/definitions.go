package netfile

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

// bufferSize is that of the writer of a file.
const bufferSize = 1 << 16

// definitions holds the named values of a file: the network's variables, and one for each
// initial amount and each rate that is an expression. Many reactions share each of those.
type definitions struct {
	names *Names
	rules map[*model.Rule]string
	// list has each definition after those that it uses.
	list []definition
	// ids has the identifier of each rate, and of each amount but a plain number.
	ids map[*model.Expr]string
	// variables has the network's variables, by their names there.
	variables map[string]*network.Variable
}

type definition struct {
	id    string
	name  string // in the model; empty if the file adds the definition
	value *model.Expr
}

func newDefinitions(n *network.Network) *definitions {
	d := &definitions{
		names:     NewNames(n),
		rules:     ruleNames(n.Model),
		ids:       map[*model.Expr]string{},
		variables: map[string]*network.Variable{},
	}
	for _, v := range n.Variables {
		d.variables[v.Name] = v
		d.list = append(d.list, definition{id: d.names.Of(v.Name), name: v.Name, value: v.Value})
	}
	for i, s := range n.Species {
		if s.Amount != nil && s.Amount.Op != model.Number && d.ids[s.Amount] == "" {
			d.define(s.Amount, "_InitialConc"+strconv.Itoa(i+1))
		}
	}
	rates := map[*model.Rule]int{}
	for i := range n.Reactions {
		r := &n.Reactions[i]
		if d.ids[r.Rate] == "" {
			rates[r.Rule]++
			d.define(r.Rate, "_rate_"+strings.TrimPrefix(d.rules[r.Rule], "_")+"_"+strconv.Itoa(rates[r.Rule]))
		}
	}
	return d
}

// define gives an expression a definition of its own, unless it is just a variable.
func (d *definitions) define(e *model.Expr, stem string) {
	if e.Op == model.Ref && d.variables[e.Name] != nil {
		d.ids[e] = d.names.Of(e.Name)
		return
	}
	d.ids[e] = d.names.fresh(stem)
	d.list = append(d.list, definition{id: d.ids[e], value: e})
}

// ruleOf returns what the direction of a rule that made a reaction is called.
func (d *definitions) ruleOf(r *network.Reaction) (prefix, name string) {
	if r.Reverse {
		prefix = "_reverse_"
	}
	return prefix, d.rules[r.Rule]
}

func checkFinite(value float64) error {
	if math.IsInf(value, 0) || math.IsNaN(value) {
		return fmt.Errorf("a solver cannot use the number %v: give a finite one", value)
	}
	return nil
}
