package web

import (
	"html/template"
	"strconv"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/refine/audit"
)

// findings is an audit, with what a page shows of its lists.
type findings struct {
	In *modelView
	*view.Findings
	Doubts        list[note]
	Suspects      list[view.Suspect]
	Drawn, Others list[constraint]
	LeftOut       []leftOut
	Fixed         list[string]
}

// constraint is one of an audit, with its cycle.
type constraint struct {
	In *modelView
	view.Constraint
}

// Ring draws the cycle.
func (c constraint) Ring() template.HTML {
	ring, err := c.Cycle()
	if err != nil {
		return noPicture(err)
	}
	return template.HTML(ring.Inline("Cycle " + strconv.Itoa(c.Number)))
}

// leftOut lists the rules that were not checked for one reason.
type leftOut struct {
	Reason audit.Reason
	Rules  list[link]
}

// findings lays out an audit. The constraints that draw accepts get a picture, and the others a row.
func (v *modelView) findings(f *view.Findings, draw func(view.Constraint) bool) *findings {
	const cyclesPerPage = 5
	var drawn, others []constraint
	for _, c := range f.Constraints {
		if draw(c) {
			drawn = append(drawn, constraint{In: v, Constraint: c})
		} else {
			others = append(others, constraint{In: v, Constraint: c})
		}
	}
	return &findings{
		In:       v,
		Findings: f,
		Doubts:   cut(v.lists, listing{noun: "doubt"}, lists.Map(f.Doubts, v.doubt)),
		Suspects: cut(v.lists, listing{noun: "suspect"}, f.Suspects),
		Drawn:    cut(v.lists, listing{noun: "constraint", size: cyclesPerPage, parameter: "page"}, drawn),
		Others:   cut(v.lists, listing{noun: "constraint", size: rowsPerPage, parameter: "others"}, others),
		LeftOut:  v.leftOut(f.LeftOut),
		Fixed:    cut(v.lists, listing{noun: "fixed species name"}, f.Fixed),
	}
}

func (v *modelView) doubt(d view.Doubt) note {
	doubt := note{Cause: d.Cause, Remedy: d.Remedy}
	if d.Line > 0 {
		doubt.Place = v.Line("line "+strconv.Itoa(d.Line), d.Line)
	}
	return doubt
}

// leftOut groups rules by their reasons, in the order in which those first occur.
func (v *modelView) leftOut(all []view.LeftOut) []leftOut {
	var reasons []audit.Reason
	rules := map[audit.Reason][]link{}
	for _, out := range all {
		if rules[out.Reason] == nil {
			reasons = append(reasons, out.Reason)
		}
		rules[out.Reason] = append(rules[out.Reason], v.Line(out.String(), out.Line))
	}
	return lists.Map(reasons, func(reason audit.Reason) leftOut {
		return leftOut{Reason: reason, Rules: cut(v.lists, listing{noun: "unchecked rule name"}, rules[reason])}
	})
}
