package diff

import "slices"

// Summary is a diff in brief. It counts each declaration and each rule once.
type Summary struct {
	// Sections has one for each topic in which something changed, in the order of the constants.
	Sections []Section `json:"sections"`
	// Rules counts the refined rules of all generators, and Generators those of each one whose
	// rules are not all kept.
	Rules      Tally            `json:"rules"`
	Generators []GeneratorTally `json:"generators"`
	Contact    Contact          `json:"-"`
}

// Topic is a kind of declaration, as a modeller would sort them.
type Topic string

// The topics.
const (
	Agents       Topic = "agents"
	Sites        Topic = "sites"
	States       Topic = "states"
	Bonds        Topic = "bonds"
	Patterns     Topic = "patterns" // energy patterns, and non-linear energies
	Generators   Topic = "generators"
	Kinetics     Topic = "kinetics" // the entries of generators' kinetic matrices
	KineticRules Topic = "kinetic rules"
	Observables  Topic = "observables"
	Functions    Topic = "functions" // the other variables that are not constant
	Parameters   Topic = "parameters"
	Amounts      Topic = "amounts" // the initial state
	Other        Topic = "other"   // the notation, and statements such as compartments and actions
)

var topics = []Topic{
	Agents, Sites, States, Bonds, Patterns, Generators, Kinetics, KineticRules,
	Observables, Functions, Parameters, Amounts, Other,
}

// Section names the declarations of one topic that differ, by their later names. Each is in the
// first list that fits it. Sites and states that come or go with their agent or site are in none.
type Section struct {
	Topic     Topic    `json:"topic"`
	Added     []string `json:"added"`
	Removed   []string `json:"removed"`
	Redefined []string `json:"redefined"` // with another pattern, rule or formula
	Revalued  []string `json:"revalued"`  // with another value, cost, rate or amount
	Renamed   []string `json:"renamed"`
}

// Tally counts refined rules by their fates. Those of the earlier model add up to Before, and
// those of the later one to After.
type Tally struct {
	Before      int    `json:"before"`
	After       int    `json:"after"`
	Kept        int    `json:"kept"`
	RateChanged int    `json:"rateChanged"`
	Rewritten   int    `json:"rewritten"`
	Split       Recast `json:"split"`
	Merged      Recast `json:"merged"`
	Regrouped   Recast `json:"regrouped"`
	Gone        int    `json:"gone"`
	Fresh       int    `json:"new"`
}

// Recast counts some rules of the earlier model, and those that take their place.
type Recast struct {
	Before int `json:"before"`
	After  int `json:"after"`
}

// GeneratorTally is the tally of one generator, under its later name.
type GeneratorTally struct {
	Generator string `json:"generator"`
	Tally
}

// add counts a group of rules that have one fate.
func (t *Tally) add(fate Fate, before, after int) {
	t.Before += before
	t.After += after
	switch fate {
	case kept:
		t.Kept++
	case RateChanged:
		t.RateChanged++
	case Rewritten:
		t.Rewritten++
	case Split:
		t.Split.add(before, after)
	case Merged:
		t.Merged.add(before, after)
	case Regrouped:
		t.Regrouped.add(before, after)
	case Gone:
		t.Gone++
	case Fresh:
		t.Fresh++
	}
}

func (r *Recast) add(before, after int) {
	r.Before += before
	r.After += after
}

// add puts the name of a declaration in the list for what happened to it.
func (s *Section) add(name string, edit Edit, redefined bool) {
	switch {
	case edit == Added:
		s.Added = append(s.Added, name)
	case edit == Removed:
		s.Removed = append(s.Removed, name)
	case edit == Renamed:
		s.Renamed = append(s.Renamed, name)
	case redefined:
		s.Redefined = append(s.Redefined, name)
	default:
		s.Revalued = append(s.Revalued, name)
	}
}

// section returns that of a topic, which it adds in its place if there is none.
func (s *Summary) section(topic Topic) *Section {
	i, found := slices.BinarySearchFunc(s.Sections, topic, func(section Section, topic Topic) int {
		return slices.Index(topics, section.Topic) - slices.Index(topics, topic)
	})
	if !found {
		empty := []string{}
		section := Section{Topic: topic, Added: empty, Removed: empty, Redefined: empty, Revalued: empty, Renamed: empty}
		s.Sections = slices.Insert(s.Sections, i, section)
	}
	return &s.Sections[i]
}
