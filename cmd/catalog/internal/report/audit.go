package report

import (
	"html/template"
	"strconv"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/cmd/catalog/internal/web"
)

// auditSection has the lists of the audit, within bounds.
type auditSection struct {
	Doubts      list[view.Doubt]
	Constraints list[constraint]
	Suspects    list[view.Suspect]
	LeftOut     []leftOut
	Fixed       list[string]
}

type constraint struct {
	*view.Constraint
	Picture template.HTML // empty past maxCycles
}

// leftOut lists the rules that were not checked for one reason.
type leftOut struct {
	Reason string
	Rules  list[view.LeftOut]
}

func (b *builder) audit() auditSection {
	f := b.Audit
	section := auditSection{
		Doubts:      first(b.bounds, "doubt", f.Doubts, same),
		Constraints: first(b.bounds, "constraint", f.Constraints, b.constraint),
		Suspects:    first(b.bounds, "suspect", f.Suspects, same),
		Fixed:       first(b.bounds, "fixed species name", f.Fixed, same),
	}
	var reasons []string
	byReason := map[string][]view.LeftOut{}
	for _, out := range f.LeftOut {
		reason := string(out.Reason)
		if byReason[reason] == nil {
			reasons = append(reasons, reason)
		}
		byReason[reason] = append(byReason[reason], out)
	}
	for _, reason := range reasons {
		rules := first(b.bounds, "unchecked rule name", byReason[reason], same)
		section.LeftOut = append(section.LeftOut, leftOut{Reason: reason, Rules: rules})
	}
	return section
}

// constraint draws the first cycles. Those that fail come first, so they are the ones drawn.
func (b *builder) constraint(c view.Constraint) constraint {
	shown := constraint{Constraint: &c}
	if c.Number > b.bounds.scaled(maxCycles) {
		b.bounds.omit(1, "cycle picture")
		return shown
	}
	ring, err := c.Cycle()
	if err != nil {
		shown.Picture = web.NoPicture(err)
		return shown
	}
	shown.Picture = template.HTML(ring.Inline("Cycle " + strconv.Itoa(c.Number)))
	return shown
}
