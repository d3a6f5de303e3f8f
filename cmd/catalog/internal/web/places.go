package web

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
)

// Place names a line, with its file if the model has several. It gives no folder away.
func (v *modelView) Place(pos model.Pos) link {
	if pos.Source == nil {
		return link{}
	}
	place := link{Text: fmt.Sprint("line ", pos.Line)}
	if len(v.sources()) > 1 {
		place.Text = filepath.Base(pos.Source.Name) + ", " + place.Text
	}
	place.Href = v.under("/source#" + lineAnchor(slices.Index(v.sources(), pos.Source), pos.Line))
	return place
}

// Line links a text to a line that is known by its number alone. With several files it can only lead to the top.
func (v *modelView) Line(text string, line int) link {
	if len(v.sources()) > 1 {
		return link{Text: text, Href: v.under("/source")}
	}
	return link{Text: text, Href: v.under("/source#" + lineAnchor(0, line))}
}

// sourcesOf lists the files that the statements of a model come from.
func sourcesOf(m *model.Model) []*model.Source {
	var sources []*model.Source
	add := func(s model.Statement) {
		if s.Pos.Source != nil && !slices.Contains(sources, s.Pos.Source) {
			sources = append(sources, s.Pos.Source)
		}
	}
	for _, x := range m.Rules {
		add(x.Statement)
	}
	for _, x := range m.Agents {
		add(x.Statement)
	}
	for _, x := range m.Variables {
		add(x.Statement)
	}
	for _, x := range m.Energies {
		add(x.Statement)
	}
	for _, x := range m.Kinetics {
		add(x.Statement)
	}
	for _, x := range m.Inits {
		add(x.Statement)
	}
	for _, x := range m.Directives {
		add(x.Statement)
	}
	return sources
}

// lineAnchor returns the fragment for a line of a file, such as L12 or, after the first file, F2L12.
func lineAnchor(file, line int) string {
	if file > 0 {
		return "F" + strconv.Itoa(file+1) + "L" + strconv.Itoa(line)
	}
	return "L" + strconv.Itoa(line)
}

// note is a diagnostic, without the folder of its file.
type note struct {
	Place         link
	Cause, Remedy string
}

func (v *modelView) note(d *model.Diagnostic) note {
	return note{Place: v.Place(d.Pos), Cause: d.Cause, Remedy: d.Remedy}
}

// notes words an error of refinement.
func (v *modelView) notes(err error) []note {
	if diagnostics, ok := errors.AsType[model.Diagnostics](err); ok {
		return convert(diagnostics, v.note)
	}
	if is[*refine.LimitError](err) {
		return []note{{Cause: err.Error(), Remedy: "A higher --max-extensions may allow it."}}
	}
	return []note{{Cause: err.Error()}}
}
