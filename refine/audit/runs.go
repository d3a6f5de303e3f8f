package audit

// This file lists the sets of values that a file runs with: after BNGL's actions, and after Kappa's
// interventions. Values that hold only between two actions, with no run, are not among them.

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/schema/model"
)

const (
	// maxRuns bounds the runs that are followed, and maxGuesses those that only some orders of
	// the interventions lead to.
	maxRuns    = 10_000
	maxGuesses = 256
)

// settings lists how some values differ from the declared ones, in the order in which they were set.
// It is never changed, so runs can share it.
type settings []Setting

// with returns the list after one more setting.
func (list settings) with(s Setting) settings {
	replaced := func(old Setting) bool { return old.Name == s.Name && old.IsSize == s.IsSize }
	return append(slices.DeleteFunc(slices.Clone(list), replaced), s)
}

// key returns a text that two lists share only if they give the same values.
func (list settings) key() string {
	var parts []string
	for _, s := range list {
		value := fmt.Sprintf("%p", s.Value)
		if s.Value != nil && s.Value.Op == model.Number {
			value = fmt.Sprint(s.Value.Value)
		}
		parts = append(parts, fmt.Sprintf("%q %t %s", s.Name, s.IsSize, value))
	}
	slices.Sort(parts)
	return strings.Join(parts, " ")
}

// apply returns a copy of m with the values. One that is not known becomes a free parameter.
func (list settings) apply(m *model.Model) *model.Model {
	changed := *m
	changed.Variables, changed.Directives = slices.Clone(m.Variables), slices.Clone(m.Directives)
	variables, sizes := map[string]*model.Variable{}, map[string]*model.Expr{}
	for _, s := range list {
		v := &model.Variable{Statement: model.Statement{Pos: s.By.Pos}, Name: s.Name, Value: s.Value}
		if s.Value == nil {
			v.Value = model.CallOf(s.Name + "__FREE")
		}
		switch {
		case !s.IsSize:
			variables[s.Name] = v
		case s.Value == nil:
			v.Name = v.Value.Name
			changed.Variables = append(changed.Variables, v)
			sizes[s.Name] = model.Var(v.Name)
		default:
			sizes[s.Name] = s.Value
		}
	}
	for i, v := range m.Variables {
		changed.Variables[i] = cmp.Or(variables[v.Name], v)
	}
	for i, d := range m.Directives {
		if d.Compartment != nil && sizes[d.Compartment.Name] != nil {
			resized, compartment := *d, *d.Compartment
			compartment.Size = sizes[compartment.Name]
			resized.Compartment = &compartment
			changed.Directives[i] = &resized
		}
	}
	return &changed
}

// run is one set of values.
type run struct {
	settings settings
	// guessed is true if only some orders of the interventions lead to it.
	guessed bool
}

// schedule follows the directives of a model.
type schedule struct {
	model    *model.Model
	relevant map[string]bool // the variables on which balance can depend
	runs     []run           // each once, and none with the declared values
	doubts   []*model.Diagnostic

	now    settings
	saved  map[string]settings // by the label of saveParameters
	seen   map[string]bool
	visits int // the runs so far, with repeats
}

// runsOf returns the runs of a model, and what it cannot tell of them.
func runsOf(ctx context.Context, m *model.Model, passive []*model.Rule) ([]run, []*model.Diagnostic) {
	s := &schedule{
		model:    m,
		relevant: relevantNames(m, passive),
		saved:    map[string]settings{},
		seen:     map[string]bool{settings(nil).key(): true},
	}
	if m.Notation == model.Kappa {
		s.followInterventions(ctx)
		return s.runs, s.doubts
	}
	s.follow(ctx, model.ActionKind)
	// A file that starts no run leaves that to another program.
	if s.visits == 0 {
		s.follow(ctx, model.ProtocolKind)
		s.visit(false)
	}
	return s.runs, s.doubts
}

// relevantNames returns the variables that passive rates, energies and sizes can depend on.
func relevantNames(m *model.Model, passive []*model.Rule) map[string]bool {
	var roots []*model.Expr
	for _, rule := range passive {
		roots = append(roots, rule.Rate, rule.Reverse, rule.Unary, rule.ReverseUnary)
		if rule.Arrhenius != nil {
			roots = append(roots, rule.Arrhenius.Phi, rule.Arrhenius.Ea)
		}
	}
	for _, energy := range m.Energies {
		roots = append(roots, energy.Cost)
	}
	for _, compartment := range m.Compartments() {
		roots = append(roots, compartment.Size)
	}
	for _, d := range m.Directives {
		roots = append(roots, d.Values...)
	}
	return namesBehind(m, roots...)
}

// namesBehind returns the variables that some expressions, which may be nil, use directly or through others.
func namesBehind(m *model.Model, exprs ...*model.Expr) map[string]bool {
	definitions := map[string]*model.Expr{}
	for _, v := range m.Variables {
		definitions[v.Name] = cmp.Or(v.Body, v.Value)
	}
	names, visited := map[string]bool{}, map[*model.Expr]bool{nil: true}
	for queue := slices.Clone(exprs); len(queue) > 0; queue = queue[1:] {
		e := queue[0]
		if visited[e] {
			continue
		}
		visited[e] = true
		queue = append(queue, e.Args...)
		if e.Op == model.Ref {
			names[e.Name] = true
			queue = append(queue, definitions[e.Name])
		}
		if call := m.OpaqueCalls[e.Name]; call != nil && e.Op == model.Opaque {
			queue = append(append(queue, model.Var(call.Function)), call.Args...)
		}
	}
	return names
}

// visit notes a run with the present values.
func (s *schedule) visit(guessed bool) {
	s.visits++
	if key := s.now.key(); !s.seen[key] {
		s.seen[key] = true
		s.runs = append(s.runs, run{settings: s.now, guessed: guessed})
	}
}

func (s *schedule) set(d *model.Directive, name string, value *model.Expr) {
	if s.relevant[name] {
		s.now = s.now.with(Setting{By: d, Name: name, Value: value})
	}
}

// doubt notes the first thing that cannot be followed.
func (s *schedule) doubt(d *model.Directive, cause string) {
	if len(s.doubts) == 0 {
		s.doubts = append(s.doubts, unfollowed(d, cause))
	}
}

func unfollowed(d *model.Directive, cause string) *model.Diagnostic {
	return &model.Diagnostic{Pos: d.Pos, Cause: cause, Remedy: "Remove the statement, and audit the values that it leads to."}
}

// stops reports whether to follow no more, at a directive.
func (s *schedule) stops(ctx context.Context, d *model.Directive) bool {
	if s.visits >= maxRuns {
		s.doubt(d, fmt.Sprintf("only the first %d runs of the file are audited", maxRuns))
	}
	return s.visits >= maxRuns || ctx.Err() != nil
}

// follow goes through the actions, or through those of the protocol.
func (s *schedule) follow(ctx context.Context, kind model.DirectiveKind) {
	for _, d := range s.model.Directives {
		if d.Kind == kind && !s.stops(ctx, d) {
			s.act(ctx, d)
		}
	}
}

func (s *schedule) act(ctx context.Context, d *model.Directive) {
	first := d.Action.Arg(0)
	if len(d.Assigns) > 0 && (d.Assigns[0] == "" || strings.Contains(d.Assigns[0], "$")) {
		s.doubt(d, "the parameter that this action sets cannot be read")
		return
	}
	switch name := d.Action.Name; {
	case name == "setParameter":
		value := d.Values[0]
		if value != nil && value.Op != model.Number && namesBehind(s.now.apply(s.model), value)[first.Text] {
			value = nil // it is defined by itself
		}
		s.set(d, first.Text, value)
	case name == "setVolume":
		s.now = s.now.with(Setting{By: d, Name: first.Text, IsSize: true, Value: d.Values[0]})
	case name == "saveParameters":
		s.saved[first.Text] = s.now
	case name == "resetParameters":
		isSize := func(setting Setting) bool { return setting.IsSize }
		sizes := slices.DeleteFunc(slices.Clone(s.now), func(setting Setting) bool { return !setting.IsSize })
		s.now = append(slices.DeleteFunc(slices.Clone(s.saved[first.Text]), isSize), sizes...)
	case name == "parameter_scan", name == "bifurcate":
		s.scan(ctx, d)
	case strings.HasPrefix(name, "simulate"), name == "LinearParameterSensitivity":
		s.simulate(ctx, d)
	case strings.HasPrefix(name, "write"): // for another program to run
		s.visit(false)
	}
}

func (s *schedule) simulate(ctx context.Context, d *model.Directive) {
	usesProtocol := d.Action.Name == "simulate_protocol" || d.Action.Named["method"].Text == "protocol"
	if usesProtocol && d.Kind == model.ActionKind {
		s.visits++
		s.follow(ctx, model.ProtocolKind)
	} else {
		s.visit(false)
	}
}

// scan follows a parameter_scan or a bifurcate, which leave the parameter at its last value.
func (s *schedule) scan(ctx context.Context, d *model.Directive) {
	values := scanValues(d.Action.Named)
	if d.Action.Name == "bifurcate" {
		values = append(values, values[0])
	}
	// The second run of a protocol starts from the values that the first leaves.
	if !s.relevant[d.Assigns[0]] {
		values = values[:min(len(values), 2)]
	}
	for _, value := range values {
		if s.stops(ctx, d) {
			return
		}
		s.set(d, d.Assigns[0], value)
		s.simulate(ctx, d)
	}
}

// scanValues returns at least one value of a scan. One that cannot be read is nil. As in BioNetGen,
// a range comes before a list.
func scanValues(named map[string]model.Argument) []*model.Expr {
	low, hasLow := named["par_min"].Float()
	high, hasHigh := named["par_max"].Float()
	points, hasPoints := named["n_scan_pts"].Float()
	logarithmic, _ := named["log_scale"].Float()
	var values []*model.Expr
	if hasLow && hasHigh && hasPoints {
		for k := 0.0; k < min(points, maxRuns+1); k++ {
			part := k / max(points-1, 1)
			value := low*(1-part) + high*part
			if logarithmic != 0 {
				value = math.Pow(low, 1-part) * math.Pow(high, part)
			}
			values = append(values, model.Num(value))
		}
	} else {
		for _, element := range named["par_scan_vals"].List {
			values = append(values, nil)
			if value, isNumber := element.Float(); isNumber {
				values[len(values)-1] = model.Num(value)
			}
		}
	}
	if len(values) == 0 {
		return []*model.Expr{nil}
	}
	return values
}

// followInterventions takes those that go by the clock in the order of their times, and then the
// others as they are written. If there are others, it goes on to guess.
func (s *schedule) followInterventions(ctx context.Context) {
	times := map[*model.Directive]float64{}
	var updates []*model.Directive
	env, varying := s.model.Env(), s.model.Varying()
	for _, d := range s.model.Directives {
		if !slices.ContainsFunc(d.Assigns, func(name string) bool { return s.relevant[name] }) {
			continue
		}
		updates = append(updates, d)
		times[d] = math.Inf(1)
		if d.At != nil && !varying(d.At) && !math.IsNaN(thermo.Eval(env, d.At)) {
			times[d] = thermo.Eval(env, d.At)
		}
	}
	slices.SortStableFunc(updates, func(a, b *model.Directive) int { return cmp.Compare(times[a], times[b]) })
	isUntimed := func(d *model.Directive) bool { return math.IsInf(times[d], 1) }
	for i, d := range updates {
		if s.stops(ctx, d) {
			return
		}
		s.update(d, nil)
		if isUntimed(d) || i+1 == len(updates) || times[updates[i+1]] != times[d] {
			s.visit(false)
		}
	}
	if slices.ContainsFunc(updates, isUntimed) {
		s.guess(ctx, updates)
	}
}

// guess lets the updates happen in any order, and any number of times.
func (s *schedule) guess(ctx context.Context, updates []*model.Directive) {
	assigned := map[string]bool{}
	for _, d := range updates {
		for _, name := range d.Assigns {
			assigned[name] = true
		}
	}
	certain := len(s.runs)
	for i := -1; i < len(s.runs); i++ {
		for _, d := range updates {
			if len(s.runs) > certain+maxGuesses || ctx.Err() != nil {
				s.doubt(d, "the interventions can happen in too many orders to audit each")
				return
			}
			s.now = nil
			if i >= 0 {
				s.now = s.runs[i].settings
			}
			s.update(d, assigned)
			s.visit(true)
		}
	}
}

// update applies the $UPDATEs of an intervention. The values of the variables in unsure are not
// known until it sets them.
func (s *schedule) update(d *model.Directive, unsure map[string]bool) {
	unsure = maps.Clone(unsure)
	for i, name := range d.Assigns {
		s.set(d, name, s.evaluate(d.Values[i], unsure))
		delete(unsure, name)
	}
}

// evaluate returns the number that e has now. It returns nil if that depends on the mixture, on the
// time, or on a variable in unsure.
func (s *schedule) evaluate(e *model.Expr, unsure map[string]bool) *model.Expr {
	if e.Op == model.Number {
		return e
	}
	m := s.now.apply(s.model)
	for name := range namesBehind(m, e) {
		if unsure[name] {
			return nil
		}
	}
	number := thermo.Eval(m.Env(), e)
	if math.IsNaN(number) || m.Varying()(e) {
		return nil
	}
	return model.Num(number)
}
