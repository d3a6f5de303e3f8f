package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

// NetworkLimitFlags returns --max-species and --max-agents, which [GenerateNetwork] reads. A limit
// that the user gives cuts the network short, whereas the defaults fail.
func NetworkLimitFlags() []urfave.Flag {
	return []urfave.Flag{
		boundFlag("max-species", "cut the network at `N` species", fmt.Sprint("fail at ", network.DefaultMaxSpecies)),
		boundFlag("max-agents", "leave out the complexes of more than `N` agents",
			fmt.Sprint("fail at ", network.DefaultMaxAgents)),
	}
}

// BoundedNetworkFlags returns the flags of [NetworkLimitFlags] for a command that, past a limit,
// goes on with a part of the network.
func BoundedNetworkFlags() []urfave.Flag {
	return []urfave.Flag{
		boundFlag("max-species", "look at no more than `N` species", fmt.Sprint(network.DefaultMaxSpecies)),
		boundFlag("max-agents", "look at no complex of more than `N` agents", fmt.Sprint(network.DefaultMaxAgents)),
	}
}

// GenerateNetwork returns the network of m within the limits of [NetworkLimitFlags]. It prints progress,
// the network's warnings, and one more if the network is cut short.
func GenerateNetwork(c *urfave.Context, m *model.Model) (*network.Network, error) {
	bar := StartProgress(c.App.ErrWriter, "generating the network")
	n, err := network.Generate(c.Context, m, network.Options{
		MaxSpecies: c.Int("max-species"),
		MaxAgents:  c.Int("max-agents"),
		Truncate:   c.IsSet("max-species") || c.IsSet("max-agents"),
	})
	bar.Stop()
	if limit, isLimit := errors.AsType[*network.LimitError](err); isLimit {
		return nil, fmt.Errorf("%w\n    %s", err, limitRemedy(limit))
	}
	if err != nil {
		return nil, err
	}
	isTooLarge := slices.Contains(n.Cuts, network.CutByMaxSpecies) || slices.Contains(n.Cuts, network.CutByMaxReactions)
	if isTooLarge && !c.IsSet("max-species") {
		return nil, model.Diagnostics{{
			Cause: fmt.Sprintf("with complexes of up to %d agents, the network still passes %d species and %d reactions",
				c.Int("max-agents"), len(n.Species), len(n.Reactions)),
			Remedy: "Lower --max-agents, or give --max-species.",
		}}
	}
	Warn(c, n.Warnings...)
	if !n.Complete() {
		Warn(c, cutWarning(n.Cuts))
	}
	return n, nil
}

func limitRemedy(e *network.LimitError) string {
	switch {
	case len(e.Polymerising) > 0:
		return "For the part with small complexes, give --max-agents N. A network-free simulator needs no network."
	case e.Limit == network.CutByMaxAgents:
		return "Raise --max-agents."
	}
	return "Raise --max-species, or leave out the large complexes with --max-agents N."
}

// cutNames says what a user knows each bound as, in JSON and in a sentence.
var cutNames = map[network.Cut]struct{ key, words string }{
	network.CutByMaxAgg:       {"max_agg", "the model's max_agg"},
	network.CutByMaxStoich:    {"max_stoich", "the model's max_stoich"},
	network.CutByMaxIter:      {"max_iter", "the model's max_iter"},
	network.CutByMaxAgents:    {"--max-agents", "--max-agents"},
	network.CutByMaxSpecies:   {"--max-species", "--max-species"},
	network.CutByMaxReactions: {"--max-species", "the limit on reactions that --max-species sets"},
}

// cutText says which bounds cut a network.
func cutText(cuts []network.Cut) string {
	return "network is cut short by " + strings.Join(lists.Map(cuts, func(cut network.Cut) string { return cutNames[cut].words }), " and ")
}

func cutWarning(cuts []network.Cut) *model.Diagnostic {
	return &model.Diagnostic{
		Cause:  "the " + cutText(cuts),
		Remedy: "The reactions that would pass the bound are left out. Check that a higher one changes no result.",
	}
}

// Completeness is the part of a command's JSON that says whether a bound has left out reactions.
type Completeness struct {
	Complete bool     `json:"complete"`
	CutBy    []string `json:"cut_by"`
}

// NewCompleteness returns that of a network with some cuts.
func NewCompleteness(cuts []network.Cut) Completeness {
	keys := lists.Map(cuts, func(cut network.Cut) string { return cutNames[cut].key })
	slices.Sort(keys)
	return Completeness{Complete: len(cuts) == 0, CutBy: slices.Compact(keys)}
}

// WarnOfActions warns of each action of a BNGL model that would have changed the result. None is run, but
// a network keeps to the bounds of the first that generates one.
func WarnOfActions(c *urfave.Context, m *model.Model, hasNetwork bool) {
	var warnings model.Diagnostics
	isBounded := !hasNetwork
	for _, directive := range m.Directives {
		switch {
		case !isBounded && directive.Kind == model.ActionKind && directive.Bounds != nil:
			isBounded = true
		case directive.IsAction() && !directive.KeepsKinetics:
			warnings.Add(directive.Pos, "this action is not run",
				"Give values with --set, or run the output of catalog refine in BioNetGen itself.")
		}
	}
	Warn(c, warnings...)
}
