package bngl

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// This file says what each action means for the model. parse_action.go parses them.

var (
	// options must come before the model, unless they follow an action.
	options = []string{"setOption", "version", "codename", "substanceUnits", "setModelName"}
	// inertActions only run the model or print it.
	inertActions = []string{
		"version", "codename", "substanceUnits", "setModelName", "setOutputDir", "quit", "visualize",
		"generate_network", "generate_hybrid_model", "simulate", "simulate_ode", "simulate_ssa",
		"simulate_pla", "simulate_psa", "simulate_nf", "simulate_protocol",
		"saveConcentrations", "resetConcentrations", "saveParameters", "resetParameters",
	}
	// setUpActions prepare one of the file's own simulations.
	setUpActions = []string{
		"setParameter", "parameter_scan", "bifurcate", "LinearParameterSensitivity", "setConcentration", "addConcentration",
	}
	// knownActions are all that BioNetGen is known to have.
	knownActions = slices.Concat(inertActions, setUpActions, []string{"setOption", "setVolume"})
)

// readActions reads the actions and options, in and out of blocks.
func (r *reader) readActions() {
	r.each(protocol, func(s *scanner) {
		r.readAction(s, model.ProtocolKind)
	})
	afterAction := false
	r.each(actions, func(s *scanner) {
		d := r.readAction(s, model.ActionKind)
		afterAction = afterAction || s.failed || !slices.Contains(options, d.Action.Name)
		if !afterAction {
			d.Kind = model.OptionKind
		}
	})
}

// readAction adds one action to the model, with what it does to the model.
func (r *reader) readAction(s *scanner, kind model.DirectiveKind) *model.Directive {
	s.label()
	from := s.at
	action := s.action()
	d := &model.Directive{Statement: s.statement(s.text[from:]), Kind: kind, Action: action}
	r.model.Directives = append(r.model.Directives, d)
	if s.failed {
		return d
	}
	d.SetsUpRun = slices.Contains(setUpActions, action.Name)
	switch name := action.Name; name {
	case "readFile", "readModel", "readNetwork", "readSBML":
		s.failWith(&model.Diagnostic{
			Pos:    s.pos(from),
			Cause:  name + " is not supported",
			Remedy: "Remove it, and give the other model's file as a further source.",
			Asks:   model.FurtherSource,
		})
	case "setOption":
		if !r.readOptions(d) {
			s.fail(from, "the arguments of setOption cannot be read", `Write them as in setOption("name", "value").`)
		}
	case "setParameter":
		d.Assigns = []string{action.Arg(0).Text}
		d.Values = []*model.Expr{r.valueOf(action.Arg(1))}
	case "setVolume":
		d.Values = []*model.Expr{r.valueOf(action.Arg(1))}
	case "parameter_scan", "bifurcate":
		named, _ := namedArguments(action)
		d.Assigns = []string{named["parameter"].Text}
		if d.Assigns[0] == "" {
			s.fail(from, "the parameter of "+name+" cannot be read", `Name it as in {parameter=>"k", ...}.`)
		}
	case "setConcentration", "addConcentration":
		r.additions = append(r.additions, d)
	case "generate_network":
		readBounds(d)
	default:
		d.KeepsKinetics = slices.Contains(inertActions, name) || strings.HasPrefix(name, "write")
		if !d.KeepsKinetics && !slices.Contains(knownActions, name) {
			s.warn(from, fmt.Sprintf("unknown action %q is kept as written", name),
				model.Suggest(name, knownActions, "Check that your BioNetGen has it."))
		}
	}
	return d
}

// valueOf reads a number, or a string that holds an expression of parameters. It returns nil, and
// gives no error, for anything else: the action is kept as text.
func (r *reader) valueOf(a model.Argument) *model.Expr {
	if number, isNumber := a.Float(); isNumber {
		return model.Num(number)
	}
	if a.Kind != model.StringArgument {
		return nil
	}
	silent := newReport()
	silent.items = r.report.items
	silent.Stop()
	s := &scanner{line: &line{text: a.Text}, report: silent}
	s.skipSpaces()
	value := s.expr()
	s.expectEnd("")
	r.report.items = silent.items
	isUnknown := func(u use) bool {
		v := r.variables[u.name]
		return v == nil || v.block != parameters
	}
	if s.failed || slices.ContainsFunc(s.uses, isUnknown) {
		return nil
	}
	return value
}

// readOptions fills in a call of setOption, whose arguments are names and values in turn.
// It reports whether they are.
func (r *reader) readOptions(call *model.Directive) bool {
	given, ok := namedArguments(call.Action)
	call.Options = map[string]string{}
	for name, value := range given {
		call.Options[name] = value.Text
		if value.Kind == model.NumberArgument {
			call.Options[name] = strconv.FormatFloat(value.Number, 'g', -1, 64)
		}
	}
	r.countsUnique = r.countsUnique || call.Options["MoleculesObservables"] == "CountUnique"
	name := call.Action.Arg(0).Text
	scalesNothing := name == "NumberPerQuantityUnit" && len(r.statements[compartments]) == 0
	call.KeepsKinetics = len(call.Action.Args) == 2 && (name == "SpeciesLabel" || name == "energyBNG" || scalesNothing)
	return ok
}

// readBounds fills in a call of generate_network.
func readBounds(call *model.Directive) {
	call.Bounds = &model.Bounds{}
	named, known := namedArguments(call.Action)
	if !known {
		call.Bounds.Unread = "perhaps in " + call.Action.Arg(0).Text
		call.TextOnly = []string{"Perl that may limit the size of complexes"}
		return
	}
	call.KeepsKinetics = true
	for _, name := range slices.Sorted(maps.Keys(named)) {
		read := true
		switch name {
		case "max_iter":
			call.Bounds.MaxIterations, read = wholeNumber(named[name], 1)
		case "max_agg":
			call.Bounds.MaxAgents, read = wholeNumber(named[name], 1)
			call.KeepsKinetics = false
		case "max_stoich":
			call.Bounds.MaxStoichiometry, read = stoichiometries(named[name])
			call.KeepsKinetics = false
		}
		if !read {
			call.Bounds.Unread = name + "=>" + named[name].Text
		}
	}
	if !call.KeepsKinetics {
		call.TextOnly = []string{"limit on the size of complexes"}
	}
}

func stoichiometries(hash model.Argument) (most map[string]int, read bool) {
	most = map[string]int{}
	for molecule, bound := range hash.Hash {
		if bound.Text == "unlimited" {
			continue
		}
		most[molecule], read = wholeNumber(bound, 0)
		if !read {
			return nil, false
		}
	}
	return most, hash.Kind == model.HashArgument
}

// wholeNumber rounds a number down. It reports false for any other argument, or one below least.
func wholeNumber(a model.Argument, least float64) (int, bool) {
	const beyondAnyNetwork = 1e9
	if value, isNumber := a.Float(); isNumber && value >= least {
		return int(min(value, beyondAnyNetwork)), true
	}
	return 0, false
}

// buildAddition gives an action that sets or adds an amount the rule 0 -> species. If the species
// cannot be read, it gives no rule and no error: BioNetGen accepts only a species of the
// network there, so the action adds nothing new.
func (r *reader) buildAddition(call *model.Directive) {
	// A stopped report and a copy of the builder keep any error out of the model's own.
	silent := &report{items: r.report.items}
	silent.Stop()
	graphs := r.graphs
	graphs.reported = map[string]bool{}

	s := &scanner{line: &line{text: call.Action.Arg(0).Text}, report: silent}
	made, _ := graphs.buildPattern(s, s.pattern())
	r.report.items = silent.items
	if s.failed {
		return
	}
	nothing := sitegraph.New(r.model.Contact)
	for agent := range made.Len() {
		nothing.AddAbsent(made.Type(agent))
	}
	call.Rules = []*model.Rule{{Left: model.Pattern{Graph: nothing}, Right: made}}
}
