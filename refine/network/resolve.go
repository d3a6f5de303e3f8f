package network

// This file puts an expression in a network's terms: a count becomes an observable, a call of a
// local function is written out, and each variable that it uses is defined.

import (
	"fmt"
	"slices"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// resolve returns e in the network's terms, and defines what it uses.
func (s *symbols) resolve(e *model.Expr, pos model.Pos) (*model.Expr, error) {
	return s.resolveIn(scope{pos: pos}, e)
}

func (s *symbols) resolveAll(list []*model.Expr, pos model.Pos) ([]*model.Expr, error) {
	var resolved []*model.Expr
	for _, e := range list {
		value, err := s.resolve(e, pos)
		if err != nil {
			return nil, err
		}
		resolved = append(resolved, value)
	}
	return resolved, nil
}

// scope is where an expression stands.
type scope struct {
	pos model.Pos
	// arguments gives the values of the arguments of the local function that is being
	// written out. A tag stands for itself.
	arguments map[string]*model.Expr
	// local returns what stands for an observable of the complex or the agent with a tag.
	// It is nil outside a rule.
	local func(c counter, tag string) (*model.Expr, error)
}

func (s *symbols) resolveIn(in scope, e *model.Expr) (*model.Expr, error) {
	var failure error
	resolved := e.Replace(func(leaf *model.Expr) *model.Expr {
		if leaf.Op != model.Ref && leaf.Op != model.Count && leaf.Op != model.Opaque {
			return nil
		}
		value, err := s.resolveLeaf(in, leaf)
		if err != nil && failure == nil {
			failure = err
		}
		return value
	})
	return resolved, failure
}

func (s *symbols) resolveLeaf(in scope, leaf *model.Expr) (*model.Expr, error) {
	switch {
	case leaf.Op == model.Count:
		return s.resolveCount(in.pos, leaf)
	case leaf.Op == model.Opaque:
		return s.resolveCall(in, leaf)
	case in.arguments[leaf.Name] != nil:
		return in.arguments[leaf.Name], nil
	case s.declared[leaf.Name] == nil:
		return leaf, refusal(in.pos, fmt.Sprintf("%q used as a number", leaf.Name))
	}
	return leaf, s.define(s.declared[leaf.Name])
}

// resolveCall resolves a value that only the model's notation can say.
func (s *symbols) resolveCall(in scope, native *model.Expr) (*model.Expr, error) {
	call := s.network.Model.OpaqueCalls[native.Name]
	if call == nil {
		return native, refusal(in.pos, native.Name)
	}
	callee := s.declared[call.Function]
	if callee != nil && callee.Observable != nil {
		return s.resolveLocalObservable(in, callee, call.Args[0])
	}
	var args []*model.Expr
	for _, arg := range call.Args {
		value, err := s.resolveArgument(in, arg)
		if err != nil {
			return native, err
		}
		args = append(args, value)
	}
	switch {
	case call.Function == "mratio":
		return &model.Expr{Op: model.Call, Name: call.Function, Args: args}, nil
	case callee == nil || callee.Body == nil:
		return native, refusal(in.pos, native.Name)
	}
	inner := scope{pos: callee.Pos, arguments: map[string]*model.Expr{}, local: in.local}
	for i, name := range callee.Locals {
		inner.arguments[name] = args[i]
	}
	return s.resolveIn(inner, callee.Body)
}

// resolveArgument is resolveIn for what may be a tag of the rule.
func (s *symbols) resolveArgument(in scope, arg *model.Expr) (*model.Expr, error) {
	if arg.Op == model.Ref && in.arguments[arg.Name] == nil && s.declared[arg.Name] == nil {
		return arg, nil
	}
	return s.resolveIn(in, arg)
}

func (s *symbols) resolveLocalObservable(in scope, observable *model.Variable, arg *model.Expr) (*model.Expr, error) {
	tag, err := s.resolveArgument(in, arg)
	if err != nil {
		return arg, err
	}
	if in.local == nil || tag.Op != model.Ref {
		return arg, refusal(in.pos, fmt.Sprintf("%s applied to something other than a tag of a rule", observable.Name))
	}
	c, _, err := s.counterFor(observable)
	if err != nil {
		return arg, err
	}
	return in.local(c, tag.Name)
}

// maxDisconnectedAgents bounds a disconnected pattern, whose count has a term for each way in
// which its parts can overlap.
const maxDisconnectedAgents = 6

// resolveCount returns a count in terms of observables.
func (s *symbols) resolveCount(pos model.Pos, count *model.Expr) (*model.Expr, error) {
	switch {
	case s.network.Model.Notation == model.BNGL:
		return s.observeCount(*count.Pattern), nil
	case !s.isWithinOneSpecies(count) && count.Pattern.Len() > maxDisconnectedAgents:
		construct := fmt.Sprintf("the count of a disconnected pattern of more than %d agents", maxDisconnectedAgents)
		return count, refusal(pos, construct)
	}
	return s.countEmbeddings(count.Pattern.Graph), nil
}

func (s *symbols) countEmbeddings(g *sitegraph.Graph) *model.Expr {
	components := g.Components()
	switch {
	case len(components) == 0:
		return model.Num(1)
	case len(components) > 1:
		first, rest := g.Select(components[0]), g.Select(slices.Concat(components[1:]...))
		return rules.CountDisjoint(first, rest, s.countEmbeddings)
	}
	text := g.String()
	if s.counts[text] == nil {
		s.counts[text] = s.observeCount(model.Pattern{Graph: g})
	}
	return s.counts[text]
}

func (s *symbols) observeCount(pattern model.Pattern) *model.Expr {
	return model.Var(s.observe(s.fresh("count"), s.network.signature.counterOf(pattern)).Name)
}
