package sitegraph

import (
	"slices"
)

// ParseSides parses the two sides of a stored rule. An agent that is absent from one takes
// its type from the other. The error is a [*sitegraph.TextError].
func ParseSides(contact *ContactGraph, leftText, rightText string) (left, right *Graph, err error) {
	types := New(contact)
	rightAgents := slices.Collect(scanAgents(rightText))
	for agent := range scanAgents(leftText) {
		if agent.Absent && types.Len() < len(rightAgents) {
			agent = rightAgents[types.Len()]
		}
		t, known := contact.Agent(agent.Name)
		if !known {
			return nil, nil, &TextError{Text: leftText, Part: agent.Text}
		}
		types.Add(t)
	}
	left, err = Parse(contact, leftText, types)
	if err != nil {
		return nil, nil, err
	}
	right, err = Parse(contact, rightText, types)
	if err != nil {
		return nil, nil, err
	}
	return left, right, nil
}

// Retype returns g as a graph of another contact graph, which must have each name that g
// uses. The error is a [*sitegraph.TextError].
func Retype(g *Graph, contact *ContactGraph) (*Graph, error) {
	// Parse needs the types of absent agents only, and most graphs have none.
	var types *Graph
	if hasAbsent(g) {
		types = New(contact)
		for a := range g.Len() {
			name := g.Contact().AgentName(g.Type(a))
			t, known := contact.Agent(name)
			if !known {
				return nil, &TextError{Text: g.String(), Part: name}
			}
			types.Add(t)
		}
	}
	return Parse(contact, g.String(), types)
}

func hasAbsent(g *Graph) bool {
	for a := range g.Len() {
		if g.Absent(a) {
			return true
		}
	}
	return false
}
