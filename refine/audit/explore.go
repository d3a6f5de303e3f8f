package audit

// This file chooses the network to look at. It is the whole one if that is small. Otherwise
// ever larger parts are tried, until one has a bad cycle or leads to a proof.

import (
	"cmp"
	"context"
	"math"

	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

const (
	// The first attempt at a network gives up at these limits, unless the caller sets others.
	quickSpecies = 4000
	quickAgents  = 30
	// maxRounds bounds the rounds of generation that are tried in turn.
	maxRounds = 24
)

func (a *auditor) explore(ctx context.Context) (*Report, error) {
	full := thermo.Extent{MaxSpecies: a.options.MaxSpecies, Agents: a.options.MaxAgents}
	quick := full
	quick.MaxSpecies = cmp.Or(full.MaxSpecies, quickSpecies)
	if full.Agents == 0 {
		quick.MaxAgents = quickAgents
	}
	x, limit, err := a.attempt(ctx, quick)
	triedFull := full == quick
	if limit != nil && len(limit.Polymerising) == 0 && !triedFull {
		triedFull = true
		x, limit, err = a.attempt(ctx, full)
	}
	if limit != nil {
		x, err = a.exploreParts(ctx, quick)
	}
	if err == nil && x != nil {
		err = x.prove(ctx, neededPatterns, allPatterns)
	}
	if err != nil {
		return nil, err
	}
	// What looked like a polymer may end.
	if limit != nil && !triedFull && x.isOpen() {
		whole, _, err := a.attempt(ctx, full)
		if err != nil {
			return nil, err
		}
		x = cmp.Or(whole, x)
	}
	if x == nil {
		return nil, model.Diagnostics{{Cause: limit.Error(), Remedy: "Raise the limit."}}
	}
	return x.report, x.prove(ctx, neededPatterns, allPatterns)
}

// isOpen reports whether a larger network could change the verdict. The analysis may be nil.
func (x *analysis) isOpen() bool { return x == nil || x.report.Verdict == Unknown }

// exploreParts bounds the size of complexes, and then the rounds, to stay within the species of
// limits. It returns nil if even one round passes that.
func (a *auditor) exploreParts(ctx context.Context, limits thermo.Extent) (*analysis, error) {
	// A part shows what a rule depends on only if it has complexes larger than the rule.
	largestRule := 0
	for _, rule := range a.passive {
		largestRule = max(largestRule, rule.Left.Len())
	}
	var best *analysis
	// The caller's own bound on agents has been tried.
	for n, err := range thermo.Parts(ctx, a.model, limits.MaxSpecies, cmp.Or(limits.Agents, math.MaxInt)-1) {
		if err != nil {
			return nil, err
		}
		best = a.analyse(ctx, n)
		if n.Model.Bounds().MaxAgents <= largestRule {
			continue
		}
		if err := best.prove(ctx, neededPatterns); err != nil || !best.isOpen() {
			return best, err
		}
	}
	for limits.Rounds = 1; best.isOpen() && limits.Rounds <= maxRounds; limits.Rounds++ {
		x, limit, err := a.attempt(ctx, limits)
		if limit != nil || err != nil {
			return best, err
		}
		if best == nil || !x.isOpen() || x.report.Cycles > best.report.Cycles {
			best = x
		}
	}
	return best, ctx.Err()
}

// attempt analyses the network within an extent, or returns the limit that it passes.
func (a *auditor) attempt(ctx context.Context, within thermo.Extent) (*analysis, *network.LimitError, error) {
	n, limit, err := thermo.Generate(ctx, a.model, within)
	if limit != nil || err != nil {
		return nil, limit, err
	}
	return a.analyse(ctx, n), nil, ctx.Err()
}
