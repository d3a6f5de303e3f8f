package netfile

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

// WriteSBML writes a network as a model of SBML Level 3 Version 2 with the given name.
//
// Species are in amounts with no dimension, and rates name the compartments whose sizes they
// hold. A variable that is a number becomes a constant parameter, which a fitting tool can change.
// Any other, and each observable, becomes a parameter with an assignment rule, so that it
// follows. So does a size or a fixed amount that is an expression. Identifiers are as [NewNames] says. If SBML cannot say an expression, nothing is
// written.
func WriteSBML(out io.Writer, n *network.Network, name string) error {
	n = withNamedSizes(n)
	w := &sbmlWriter{network: n, definitions: newDefinitions(n)}
	w.math.names = w.names
	id := w.names.fresh(asIdentifier(name))
	w.addCompartments()
	w.addSpecies()
	w.addParameters()
	w.addObservables()
	if w.math.err != nil {
		return w.math.err
	}

	w.out = bufio.NewWriterSize(out, bufferSize)
	fmt.Fprint(w.out, xml.Header)
	fmt.Fprint(w.out, `<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">`+"\n")
	// A model does not say what its amounts count. With no unit at all, COPASI takes them for moles.
	const units = `substanceUnits="dimensionless" extentUnits="dimensionless"`
	fmt.Fprintf(w.out, "  <model id=\"%s\" name=\"%s\" %s>\n", id, escaped(name), units)
	w.writeNotes()
	if w.math.hasKummer {
		w.writeList("FunctionDefinitions", kummerFunctions())
	}
	w.writeList("Compartments", w.lists.compartments)
	w.writeList("Species", w.lists.species)
	w.writeList("Parameters", w.lists.parameters)
	w.writeList("InitialAssignments", w.lists.initial)
	w.writeList("Rules", w.lists.rules)
	w.writeReactions()
	fmt.Fprint(w.out, "  </model>\n</sbml>\n")
	return w.out.Flush()
}

type sbmlWriter struct {
	*definitions
	network *network.Network
	math    mathML
	species []string // identifiers
	// lists holds the elements that come before the reactions.
	lists struct{ compartments, species, parameters, initial, rules []string }
	out   *bufio.Writer // it keeps the first error, for Flush to return
}

func escaped(text string) string {
	var out strings.Builder
	_ = xml.EscapeText(&out, []byte(text)) // a Builder never fails
	return out.String()
}

// formula returns what write adds to the MathML, as a whole element.
func (w *sbmlWriter) formula(write func()) string {
	w.math.text = append(w.math.text[:0], openMath...)
	write()
	return string(w.math.text) + closeMath
}

func (w *sbmlWriter) assignInitially(id string, write func()) {
	element := fmt.Sprintf(`<initialAssignment symbol="%s">%s</initialAssignment>`, id, w.formula(write))
	w.lists.initial = append(w.lists.initial, element)
}

// assignAlways adds an assignment rule. libRoadRunner follows one at once, whereas its reset()
// repeats the initial assignments of floating species only.
func (w *sbmlWriter) assignAlways(id string, write func()) {
	w.lists.rules = append(w.lists.rules, fmt.Sprintf(`<assignmentRule variable="%s">%s</assignmentRule>`, id, w.formula(write)))
}

// addDerived adds a parameter that an assignment rule sets.
func (w *sbmlWriter) addDerived(id, name string, write func()) {
	w.lists.parameters = append(w.lists.parameters, fmt.Sprintf(`<parameter id="%s"%s constant="false"/>`, id, named(name)))
	w.assignAlways(id, write)
}

// named returns the attribute for a name, or nothing for an empty one.
func named(name string) string {
	if name == "" {
		return ""
	}
	return ` name="` + escaped(name) + `"`
}

// literal returns the value of an expression, and reports whether it has one that depends
// on no variable and not on the time.
func (w *sbmlWriter) literal(e *model.Expr) (text string, isLiteral bool) {
	if !isClosed(e) {
		return "", false
	}
	value, err := new(model.Env).Eval(e)
	if err != nil {
		return "", false
	}
	w.math.checkFinite(value)
	return formatNumber(value), true
}

func isClosed(e *model.Expr) bool {
	isOpen := func(arg *model.Expr) bool { return !isClosed(arg) }
	return e.Op != model.Ref && e.Op != model.Time && !slices.ContainsFunc(e.Args, isOpen)
}

func (w *sbmlWriter) addCompartments() {
	declared := w.network.Model.Compartments()
	if len(declared) == 0 {
		w.addCompartment(&model.Compartment{Dimensions: 3, Size: model.Num(1)}, "cell")
	}
	for _, c := range declared {
		w.addCompartment(c, c.Name)
	}
}

func (w *sbmlWriter) addCompartment(c *model.Compartment, name string) {
	id := w.names.fresh(asIdentifier(name))
	w.names.of[sizeName(c.Name)] = id
	element := fmt.Sprintf(`<compartment id="%s"%s spatialDimensions="%d"`, id, named(name), c.Dimensions)
	if size, isLiteral := w.literal(c.Size); isLiteral {
		element += ` size="` + size + `" constant="true"/>`
	} else {
		element += ` constant="false"/>`
		w.assignAlways(id, func() { w.math.value(c.Size) })
	}
	w.lists.compartments = append(w.lists.compartments, element)
}

func (w *sbmlWriter) addSpecies() {
	speller := newSpeller(w.network.Model.Contact)
	for i, s := range w.network.Species {
		id := w.names.fresh("S" + strconv.Itoa(i+1) + speller.composition(s))
		w.species = append(w.species, id)
		name := string(speller.appendSpecies(nil, s, false))
		if w.network.Model.Notation == model.Kappa {
			name = notation.FormatPattern(model.Kappa, s.Pattern.Graph)
		}
		amount := ` initialAmount="0"`
		switch {
		case s.Amount == nil:
		case s.Amount.Op == model.Number:
			w.math.checkFinite(s.Amount.Value)
			amount = ` initialAmount="` + formatNumber(s.Amount.Value) + `"`
		case s.Fixed:
			amount = ""
			w.assignAlways(id, func() { w.math.identifier(w.ids[s.Amount]) })
		default:
			amount = ""
			w.assignInitially(id, func() { w.math.identifier(w.ids[s.Amount]) })
		}
		w.lists.species = append(w.lists.species, fmt.Sprintf(
			`<species id="%s"%s compartment="%s"%s hasOnlySubstanceUnits="true" boundaryCondition="%t" constant="false"/>`,
			id, named(name), w.names.Of(sizeName(s.Pattern.Complexes[0].Compartment)), amount, s.Fixed))
	}
}

func (w *sbmlWriter) addParameters() {
	for _, d := range w.list {
		value, isLiteral := w.literal(d.value)
		if !isLiteral {
			w.addDerived(d.id, d.name, func() { w.math.value(d.value) })
			continue
		}
		element := fmt.Sprintf(`<parameter id="%s"%s value="%s" constant="true"/>`, d.id, named(d.name), value)
		w.lists.parameters = append(w.lists.parameters, element)
	}
}

func (w *sbmlWriter) addObservables() {
	for _, o := range w.network.Observables {
		w.addDerived(w.names.Of(o.Name), o.Name, func() { w.weightedSum(o.Weights) })
	}
}

func (w *sbmlWriter) weightedSum(weights []network.Weight) {
	switch len(weights) {
	case 0:
		w.math.number(0)
	case 1:
		w.product(weights[0].Count, w.species[weights[0].Species], nil)
	default:
		w.math.add("<apply><plus/>")
		for _, weight := range weights {
			w.product(weight.Count, w.species[weight.Species], nil)
		}
		w.math.add("</apply>")
	}
}

// product writes a factor times an identifier times the amounts of some species.
func (w *sbmlWriter) product(factor float64, id string, species []int) {
	if factor == 1 && len(species) == 0 {
		w.math.identifier(id)
		return
	}
	w.math.add("<apply><times/>")
	if factor != 1 {
		w.math.number(factor)
	}
	w.math.identifier(id)
	for _, s := range species {
		w.math.identifier(w.species[s])
	}
	w.math.add("</apply>")
}

func (w *sbmlWriter) writeNotes() {
	fmt.Fprint(w.out, `    <notes><body xmlns="http://www.w3.org/1999/xhtml"><p>Created by catalog.</p>`)
	for _, cut := range w.network.Cuts {
		fmt.Fprintf(w.out, "<p>This network is cut short by %s.</p>", cut)
	}
	fmt.Fprint(w.out, "</body></notes>\n")
}

func (w *sbmlWriter) writeList(kind string, elements []string) {
	if len(elements) == 0 {
		return
	}
	fmt.Fprintf(w.out, "    <listOf%s>\n", kind)
	for _, element := range elements {
		fmt.Fprintf(w.out, "      %s\n", element)
	}
	fmt.Fprintf(w.out, "    </listOf%s>\n", kind)
}

// writeReactions streams the reactions, which may be millions. Each is named after its rule,
// with its number, as some tools need names to differ.
func (w *sbmlWriter) writeReactions() {
	if len(w.network.Reactions) == 0 {
		return
	}
	fmt.Fprint(w.out, "    <listOfReactions>\n")
	for i := range w.network.Reactions {
		r := &w.network.Reactions[i]
		number := strconv.Itoa(i + 1)
		prefix, rule := w.ruleOf(r)
		w.math.text = w.math.text[:0]
		w.math.add(`      <reaction id="`, w.names.unused("R"+number), `" name="`, prefix, rule, " ", number)
		w.math.add(`" reversible="false">`, "\n")
		w.side("Reactants", r.Reactants)
		w.side("Products", r.Products)
		w.math.add("        <kineticLaw>", openMath)
		w.product(r.Factor, w.ids[r.Rate], r.Reactants)
		w.math.add(closeMath, "</kineticLaw>\n      </reaction>\n")
		_, _ = w.out.Write(w.math.text)
	}
	fmt.Fprint(w.out, "    </listOfReactions>\n")
}

// side adds the reactants or the products, each species once with its stoichiometry.
func (w *sbmlWriter) side(kind string, species []int) {
	if len(species) == 0 {
		return
	}
	w.math.add("        <listOf", kind, ">")
	for i, s := range species {
		if slices.Contains(species[:i], s) {
			continue
		}
		copies := 0
		for _, other := range species {
			if other == s {
				copies++
			}
		}
		w.math.add(`<speciesReference species="`, w.species[s], `" stoichiometry="`, strconv.Itoa(copies), `" constant="true"/>`)
	}
	w.math.add("</listOf", kind, ">\n")
}
