package kappa

// This file finds the default states of a model that declares no agent, as KaSim does
// (implicit_signature in KappaTools' ast.ml). KaSim reads the initial state, then the rules, then
// the interventions, and the last state of a site that is new to it becomes the default.

import (
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// siteName names a site of an agent.
type siteName struct{ agent, site string }

// statesMet has the states of each site in the order in which KaSim meets them.
type statesMet map[siteName][]string

// meetStates goes through the model as KaSim does.
func (r *reader) meetStates() statesMet {
	met := statesMet{}
	eachOf(r, func(_ *statement, b *initial) { met.addMixture(b.mixture) })
	eachOf(r, func(_ *statement, b *rule) { met.addRule(&b.rewrite) })
	eachOf(r, func(_ *statement, b *intervention) {
		for _, a := range b.actions {
			switch {
			case a.name == "$ADD":
				met.addMixture(a.rewrite.right)
			case a.rewrite != nil:
				met.addRule(a.rewrite)
			}
		}
	})
	return met
}

// putDefaultFirst reorders the states of an inferred site, for its signature. A site in which KaSim
// meets no state keeps the first that the model mentions.
func (met statesMet) putDefaultFirst(agent string, s sitegraph.SiteSignature) {
	if states := met[siteName{agent, s.Name}]; len(states) > 0 {
		if i := slices.Index(s.States, states[len(states)-1]); i > 0 {
			s.States[0], s.States[i] = s.States[i], s.States[0]
		}
	}
}

// addRule passes over the right side of a one-way rule, as KaSim does.
func (met statesMet) addRule(rule *rewrite) {
	switch rule.arrow {
	case "":
		met.addMixture(rule.edits)
	case "<->":
		met.addMixture(rule.right)
		met.addMixture(rule.left)
	default:
		met.addMixture(rule.left)
	}
}

// addMixture passes over the new state of a site that it meets for the first time, as KaSim does.
func (met statesMet) addMixture(m mixture) {
	for _, a := range m {
		for _, s := range a.sites {
			name := siteName{a.name.text, s.name.text}
			states, isKnown := met[name]
			mentioned := []string{s.state.text}
			if isKnown {
				mentioned = append(mentioned, s.extras().newState.text)
			}
			for _, state := range mentioned {
				if state != "" && len(states) <= sitegraph.MaxStates && !slices.Contains(states, state) {
					states = append(states, state)
				}
			}
			met[name] = states
		}
	}
}
