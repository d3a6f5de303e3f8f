package netfile

import (
	"regexp"
	"strconv"

	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

// Names gives the variables and observables of a network identifiers that every format
// allows. A name that is already one keeps its spelling.
type Names struct {
	of map[string]string
	namespace
}

// namespace is a set of identifiers that are taken.
type namespace map[string]bool

var (
	identifier    = regexp.MustCompile(`^[A-Za-z_]\w*$`)
	notIdentifier = regexp.MustCompile(`\W+`)
)

// reserved are the words that solvers give a meaning of their own.
var reserved = []string{
	"time", "if", "exp", "ln", "log", "log10", "log2", "sqrt", "abs", "rint", "sign", "min", "max", "sum", "avg",
	"sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh", "mratio", "_pi", "_e",
	"floor", "ceil", "round", "trunc", "clamp", "erf", "erfc", "sgn", "tgamma", "tfun", "_kB", "_NA", "_R", "_h", "_F",
	kummerBlock,
}

// NewNames names all that a network defines.
func NewNames(n *network.Network) *Names {
	names := &Names{of: map[string]string{}, namespace: namespace{}}
	for _, word := range reserved {
		names.namespace[word] = true
	}
	var all []string
	for _, o := range n.Observables {
		all = append(all, o.Name)
	}
	for _, v := range n.Variables {
		all = append(all, v.Name)
	}
	for _, name := range all {
		if identifier.MatchString(name) && !names.namespace[name] {
			names.of[name] = names.fresh(name)
		}
	}
	for _, name := range all {
		if names.of[name] == "" {
			names.of[name] = names.fresh(asIdentifier(name))
		}
	}
	return names
}

// Of returns the identifier of a variable or an observable of the network.
func (n *Names) Of(name string) string { return n.of[name] }

// fresh takes an identifier that nothing has: the stem, or else the stem with a number.
func (n namespace) fresh(stem string) string {
	name := n.unused(stem)
	n[name] = true
	return name
}

// unused is fresh for an identifier that nothing later can want, so it need not be taken.
func (n namespace) unused(stem string) string {
	name := stem
	for i := 2; n[name]; i++ {
		name = stem + "_" + strconv.Itoa(i)
	}
	return name
}

// asIdentifier replaces each run of characters that an identifier cannot have.
func asIdentifier(name string) string {
	name = notIdentifier.ReplaceAllString(name, "_")
	if !identifier.MatchString(name) {
		return "x" + name
	}
	return name
}

// ruleNames returns what each rule is called in a file. As in BioNetGen, one without a
// label is _R and its number.
func ruleNames(m *model.Model) map[*model.Rule]string {
	names := map[*model.Rule]string{}
	for i, rule := range m.Rules {
		if rule.Name == "" {
			names[rule] = "_R" + strconv.Itoa(i+1)
		} else {
			names[rule] = asIdentifier(rule.Name)
		}
	}
	return names
}
