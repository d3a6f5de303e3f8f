package query

import (
	"context"
	"encoding/json"
	"strings"

	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Direction is one of the two ways in which a reversible rule fires.
type Direction string

// Forward is from the left side of the generator or kinetic rule, as written, to its right.
const (
	Forward Direction = "forward"
	Reverse Direction = "reverse"
)

// Transition is one direction of a rule, which consumes or produces a pattern.
type Transition struct {
	Model     string        `json:"model"`
	Version   int           `json:"version"`
	ID        sitegraph.Key `json:"id"`
	Generator string        `json:"generator"` // empty for a kinetic rule
	Direction Direction     `json:"direction"`
	Text      string        `json:"rule"` // in that direction, as the Sides are
	// Count is the least change, above 0. It is in embeddings in Kappa and instances in BNGL,
	// or as an observable counts.
	Count   int      `json:"count"`
	Pattern string   `json:"pattern"` // what the version calls it, or else its text
	Kind    RuleKind `json:"kind"`
	// Name is the label of the generator or the kinetic rule. The latter may have none.
	Name string `json:"name"`
	// Always is true if every application has the effect. If not, When lists some that do.
	Always bool     `json:"always"`
	When   Contexts `json:"when"`
	// Doubt, unless it is empty, says why the rule only may have the effect.
	Doubt string `json:"doubt"`
	Basis Basis  `json:"basis"`
	Sides
}

// Contexts is a list of patterns, one to a line, so that a [Transition] can be compared
// with ==. In JSON it is an array.
type Contexts string

// List returns the patterns.
func (c Contexts) List() []string {
	if c == "" {
		return []string{}
	}
	return strings.Split(string(c), "\n")
}

// MarshalJSON implements [json.Marshaler].
func (c Contexts) MarshalJSON() ([]byte, error) { return json.Marshal(c.List()) }

// UnmarshalJSON implements [json.Unmarshaler].
func (c *Contexts) UnmarshalJSON(data []byte) error {
	var list []string
	if err := json.Unmarshal(data, &list); err != nil {
		return err
	}
	*c = Contexts(strings.Join(list, "\n"))
	return nil
}

// Basis says for which mixtures an answer holds.
type Basis string

// The bases.
const (
	// ContactGraph is every mixture that the contact graph allows.
	ContactGraph Basis = "contact graph"
	// Network is exactly what can be reached from the initial state.
	Network Basis = "network"
	// BoundedNetwork is what can be reached within the model's own bounds, such as max_stoich.
	BoundedNetwork Basis = "bounded network"
	// Analysis is at least all that can be reached. It serves where there is no finite network.
	Analysis Basis = "analysis"
)

// TransitionSearch says which transitions to list.
type TransitionSearch struct {
	// Pattern is the name or the id of an energy pattern, the name of an observable, or the
	// text of any pattern in Kappa or BNGL.
	Pattern string
	// Produces asks for those that raise its count, in place of those that lower it.
	Produces bool
	// Reachable keeps only what can happen from the initial state. A network that passes
	// Limits counts as infinite.
	Reachable bool
	Limits    network.Options
}

// TransitionSummary describes a whole list of transitions.
type TransitionSummary struct {
	Total int
	// Bases has that of each version in which the pattern means something, even if it has no row.
	Bases map[schema.Ref]Basis
}

// Transitions lists the directions of rules that change the count of a pattern, in the
// version that ref names. With the zero Ref it looks in the latest version of each model. The
// refined rules of a model come before its kinetic ones.
//
// Text that names nothing and that neither notation can read gives a model.Diagnostics.
func (c *Catalogue) Transitions(
	ctx context.Context, search TransitionSearch, ref schema.Ref, page Page, each func(Transition) error,
) (summary TransitionSummary, err error) {
	err = c.read(ctx, func(r *reader) error {
		in, err := r.scope(ref)
		if err != nil {
			return err
		}
		subjects, err := r.findSubjects(search.Pattern, in, search.Reachable)
		if err != nil {
			return err
		}
		found := &pager[Transition]{reader: r, page: page, deliver: each}
		summary.Bases = map[schema.Ref]Basis{}
		err = transitionList{pager: found, search: search, bases: summary.Bases}.addAll(subjects)
		summary.Total = found.total
		return err
	})
	return summary, err
}
