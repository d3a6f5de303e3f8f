// Package reach finds rules that can never fire from a model's initial state.
//
// The analysis is static and sound: what it rules out matches in no mixture that
// the generators, kinetic rules and interventions can reach, whatever the rates
// and the initial amounts. It may keep a rule that never fires.
//
// It keeps three kinds of fact: which links and states occur together on one
// agent, which occur together across a bond, and the shapes formed by bonds that
// no rule makes. Where an agent has too many sites it keeps fewer facts.
package reach
