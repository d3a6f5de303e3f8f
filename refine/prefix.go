package refine

import (
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/schema/sitegraph"
)

// tree records the steps of a grower. An answer that was the only one possible
// joins the step before it, if the same pattern asked.
type tree struct {
	r   *Refinement
	g   *grower
	own []int
	at  position
}

// position is the last recorded step, and what has been revealed since.
type position struct {
	step    int
	pending []fact
	by      int
}

type fact struct {
	q     Question
	a     answer
	fresh bool // whether the agent behind the bond is new
}

func (t *tree) plant(root *sitegraph.Graph) {
	t.at = position{step: len(t.r.Steps)}
	t.r.Steps = append(t.r.Steps, Step{Left: root, Parent: -1, AskedBy: -1})
}

// asking is called before the answers to a question are revealed.
func (t *tree) asking(by *anchor, choices int) position {
	if choices != 1 || by.pattern != t.at.by {
		t.settle()
	}
	return t.at
}

// answered is called once an answer is revealed, with the position before the question.
func (t *tree) answered(from position, f fact, by *anchor) {
	t.at = position{from.step, append(slices.Clip(from.pending), f), by.pattern}
}

// settle records the current extension as a step, unless it is one, and returns it.
func (t *tree) settle() *sitegraph.Graph {
	if len(t.at.pending) > 0 {
		g := t.g.x[0]
		order := g.Walk(t.own...)
		words := make([]string, len(t.at.pending))
		for i, f := range t.at.pending {
			words[i] = f.describe(g, order)
		}
		t.r.Steps = append(t.r.Steps, Step{g.Select(order), t.at.step, strings.Join(words, "; "), t.at.by})
		t.at = position{step: len(t.r.Steps) - 1}
	}
	return t.r.Steps[t.at.step].Left
}

// describe puts a fact in words. Like agents are told apart by their place in order.
func (f fact) describe(g *sitegraph.Graph, order []int) string {
	contact := g.Contact()
	agent := func(a int) string {
		place, alike := 0, 0
		for _, b := range order {
			if g.Type(b) == g.Type(a) {
				if alike++; b == a {
					place = alike
				}
			}
		}
		if alike == 1 {
			return contact.AgentName(g.Type(a))
		}
		return ordinal(place) + " " + contact.AgentName(g.Type(a))
	}
	subject := agent(f.q.Agent) + "." + contact.SiteName(f.q.Site)
	switch {
	case f.q.Topic == AskState:
		return subject + " is " + contact.StateName(f.q.Site, f.a.State)
	case f.a.Link == sitegraph.Free:
		return subject + " is free"
	case f.a.Link == sitegraph.BindingType:
		return subject + " is bound to some " + contact.AgentName(contact.Owner(f.a.To)) + "." + contact.SiteName(f.a.To)
	case f.fresh:
		return subject + " leads to a new " + contact.AgentName(contact.Owner(f.a.To))
	}
	return subject + " leads back to " + agent(int(f.a.Peer))
}

func ordinal(n int) string {
	suffix := "th"
	if last := n % 10; last >= 1 && last <= 3 && n%100/10 != 1 {
		suffix = [...]string{"st", "nd", "rd"}[last-1]
	}
	return strconv.Itoa(n) + suffix
}
