package netfile

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
)

// WriteNet writes a network as BioNetGen's .net file, with a group for each observable and
// each reaction's rule in its comment. Variables are called as [NewNames] says. If the format
// cannot say an expression, nothing is written.
func WriteNet(out io.Writer, n *network.Network) error {
	w := &netWriter{network: n, definitions: newDefinitions(n)}
	for _, d := range w.list {
		w.addLine(d)
	}
	if w.err != nil {
		return w.err
	}
	w.out = bufio.NewWriterSize(out, bufferSize)
	fmt.Fprintln(w.out, "# Created by catalog")
	for _, cut := range n.Cuts {
		fmt.Fprintf(w.out, "# This network is cut short by %s.\n", cut)
	}
	w.block("parameters", len(w.parameters), func(i int) { w.line = append(w.line, w.parameters[i]...) })
	if len(w.functions) > 0 {
		w.block("functions", len(w.functions), func(i int) { w.line = append(w.line, w.functions[i]...) })
	}
	speller := newSpeller(n.Model.Contact)
	w.block("species", len(n.Species), func(i int) { w.species(speller, n.Species[i]) })
	w.block("reactions", len(n.Reactions), func(i int) { w.reaction(&n.Reactions[i]) })
	if len(n.Observables) > 0 {
		w.block("groups", len(n.Observables), func(i int) { w.group(n.Observables[i]) })
	}
	return w.out.Flush()
}

type netWriter struct {
	*definitions
	network               *network.Network
	parameters, functions []string
	err                   error

	out       *bufio.Writer // it keeps the first error, for Flush to return
	line      []byte
	reactants []int
}

// addLine works out the line of a parameter or a function.
func (w *netWriter) addLine(d definition) {
	text := strings.ReplaceAll(bngl.FormatExpr(d.value.Replace(w.spell)), " ", "")
	if w.network.Varies(d.value) {
		w.functions = append(w.functions, d.id+"() "+text)
	} else {
		w.parameters = append(w.parameters, d.id+" "+text)
	}
}

// spell is a callback for [model.Expr.Replace] that puts an expression in the file's terms.
func (w *netWriter) spell(e *model.Expr) *model.Expr {
	switch {
	case e.Op == model.Ref && w.variables[e.Name] != nil && w.network.Varies(e):
		return model.Var(w.names.Of(e.Name) + "()")
	case e.Op == model.Ref:
		return model.Var(w.names.Of(e.Name))
	case e.Op == model.Call && (e.Name == "int" || e.Name == "mod"):
		return rules.WithRint(e).Replace(w.spell)
	case e.Op == model.Number && w.err == nil:
		w.err = checkFinite(e.Value)
	}
	return nil
}

// block writes a block of numbered lines. Each is what fill appends to w.line.
func (w *netWriter) block(name string, lines int, fill func(i int)) {
	fmt.Fprintln(w.out, "begin", name)
	for i := range lines {
		w.line = append(w.line[:0], "    "...)
		w.line = strconv.AppendInt(w.line, int64(i+1), 10)
		w.line = append(w.line, ' ')
		fill(i)
		w.line = append(w.line, '\n')
		_, _ = w.out.Write(w.line)
	}
	fmt.Fprintln(w.out, "end", name)
}

func (w *netWriter) species(speller *speller, s *network.Species) {
	w.line = speller.appendSpecies(w.line, s, s.Fixed)
	w.line = append(w.line, ' ')
	switch {
	case s.Amount == nil:
		w.line = append(w.line, '0')
	case s.Amount.Op == model.Number:
		w.line = strconv.AppendFloat(w.line, s.Amount.Value, 'g', -1, 64)
	default:
		w.line = append(w.line, w.ids[s.Amount]...)
	}
}

func (w *netWriter) reaction(r *network.Reaction) {
	// run_network's stochastic method sees that two reactants are one species only if they are adjacent.
	w.reactants = append(w.reactants[:0], r.Reactants...)
	slices.Sort(w.reactants)
	w.side(w.reactants)
	w.side(r.Products)
	w.factor(r.Factor)
	w.line = append(w.line, w.ids[r.Rate]...)
	w.line = append(w.line, " #"...)
	prefix, rule := w.ruleOf(r)
	w.line = append(w.line, prefix...)
	w.line = append(w.line, rule...)
}

func (w *netWriter) side(species []int) {
	if len(species) == 0 {
		w.line = append(w.line, '0')
	}
	for i, s := range species {
		if i > 0 {
			w.line = append(w.line, ',')
		}
		w.line = strconv.AppendInt(w.line, int64(s+1), 10)
	}
	w.line = append(w.line, ' ')
}

func (w *netWriter) factor(factor float64) {
	if factor != 1 {
		w.line = strconv.AppendFloat(w.line, factor, 'f', -1, 64)
		w.line = append(w.line, '*')
	}
}

func (w *netWriter) group(o *network.Observable) {
	w.line = append(w.line, w.names.Of(o.Name)...)
	separator := byte(' ')
	for _, weight := range o.Weights {
		w.line = append(w.line, separator)
		w.factor(weight.Count)
		w.line = strconv.AppendInt(w.line, int64(weight.Species+1), 10)
		separator = ','
	}
}
