package bngl

import (
	"fmt"
	"slices"
	"strings"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// The kinds of model.Other. The kind says where a statement is written.
const (
	optionKind         = "option"
	compartmentKind    = "compartment"
	populationTypeKind = "population type"
	populationMapKind  = "population map"
	protocolKind       = "protocol"
	actionKind         = "action"
)

var (
	// options must come before the model, unless they follow an action.
	options = []string{"setOption", "version", "codename", "substanceUnits", "setModelName"}
	// inertActions only run the model or print it.
	inertActions = []string{
		"version", "codename", "substanceUnits", "setModelName", "setOutputDir", "quit", "visualize",
		"generate_network", "generate_hybrid_model", "simulate", "simulate_ode", "simulate_ssa", "simulate_pla", "simulate_psa",
		"simulate_nf", "simulate_protocol", "saveConcentrations", "resetConcentrations", "saveParameters", "resetParameters",
	}
	otherActions = []string{
		"setOption", "setParameter", "parameter_scan", "bifurcate", "LinearParameterSensitivity",
		"setConcentration", "addConcentration", "setVolume",
	}
)

// readActions reads the actions and options, in and out of blocks. Their arguments
// are Perl, and are kept as text.
func (r *reader) readActions() {
	for s := range r.block(protocol) {
		r.action(s).Kind = protocolKind
	}
	acted := false
	for s := range r.block(actions) {
		other := r.action(s)
		if name := other.Text[:wordLength(other.Text)]; !acted && slices.Contains(options, name) {
			other.Kind = optionKind
		} else {
			acted = true
		}
	}
}

func (r *reader) action(s *scanner) *model.Other {
	s.label()
	from := s.at
	name := s.word()
	if name == "" || !s.takeSpaced("(") || !strings.HasSuffix(strings.TrimRight(s.text, spaces+";"), ")") {
		s.fail(from, "this line is in no block of the model, and is not an action", "Move it into its block, write it as name(arguments), or start it with # if it is a comment.")
	}
	other := &model.Other{Statement: s.statement(s.text[from:]), Kind: actionKind}
	r.model.Others = append(r.model.Others, other)
	arguments := s.rest()
	switch first := firstString(arguments); {
	case s.failed:
	case name == "readFile" || name == "readModel" || name == "readNetwork" || name == "readSBML":
		s.fail(from, name+" is not supported", "Remove it, and give the other model's file with --with.")
	case name == "setOption":
		r.countsUnique = r.countsUnique || strings.Contains(arguments, "MoleculesObservables") && strings.Contains(arguments, "CountUnique")
		idle := first == "SpeciesLabel" || first == "energyBNG" || first == "NumberPerQuantityUnit" && len(r.statements[compartments]) == 0
		other.Inert = idle && strings.Count(arguments, ",") == 1
	case name == "setParameter":
		other.Experiment, other.Assigns = true, []string{first}
	case name == "parameter_scan" || name == "bifurcate":
		other.Experiment, other.Assigns = true, []string{firstString(valueOf("parameter", arguments))}
	case name == "setConcentration" || name == "addConcentration":
		other.Experiment, r.additions = true, append(r.additions, addition{other, first})
	case name == "LinearParameterSensitivity":
		other.Experiment = true
	case name == "generate_network":
		other.Inert = !strings.Contains(arguments, "max_stoich") && !strings.Contains(arguments, "max_agg")
		if !other.Inert {
			other.Only = []string{"limit on the size of complexes"}
		}
	case slices.Contains(inertActions, name) || strings.HasPrefix(name, "write"):
		other.Inert = true
	case !slices.Contains(otherActions, name):
		r.warn(s.line, from, fmt.Sprintf("unknown action %q is kept as written", name),
			model.Suggest(name, slices.Concat(inertActions, otherActions), "Check that your BioNetGen has it."))
	}
	return other
}

// firstString returns what is inside the first quotes of some Perl, or "".
func firstString(perl string) string {
	i := strings.IndexAny(perl, `"'`)
	if i < 0 {
		return ""
	}
	inside, _, _ := strings.Cut(perl[i+1:], perl[i:i+1])
	return inside
}

// valueOf returns what follows "key =>" in some Perl, or "".
func valueOf(key, perl string) string {
	for found := true; found; {
		_, perl, found = strings.Cut(perl, key)
		if value, arrow := strings.CutPrefix(strings.TrimLeft(perl, spaces+`"'`), "=>"); arrow {
			return value
		}
	}
	return ""
}

// addition is an action that can put a species into the mixture.
type addition struct {
	action  *model.Other
	species string
}

// addSpecies gives an addition the rule that makes its species. BioNetGen accepts
// only a species of the network, so one that cannot be read adds nothing new.
func (r *reader) addSpecies(a addition) {
	s := &scanner{line: &line{text: a.species}, report: &report{items: r.items}}
	graphs := r.graphs
	graphs.reported = map[string]bool{}
	s.report.stopped = true // so that no error is worked out
	made, _ := graphs.single(s, s.pattern())
	if r.items = s.report.items; s.failed {
		return
	}
	nothing := sitegraph.New(r.model.Contact)
	for agent := range made.Len() {
		nothing.AddAbsent(made.Type(agent))
	}
	a.action.Rules = []*model.Rule{{Left: model.Pattern{Graph: nothing}, Right: made}}
}
