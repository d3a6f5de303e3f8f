package web

import (
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/schema/model"
)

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
	for _, x := range m.Others {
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

// Line is the URL of a place in the source.
func (v *versionView) Line(pos model.Pos) string {
	return v.Home() + "/source#" + lineAnchor(slices.Index(v.sources(), pos.Source), pos.Line)
}

// LineNumbered is Line for a number alone. With several files it can only lead to the top.
func (v *versionView) LineNumbered(line int) string {
	if len(v.sources()) > 1 {
		return v.Home() + "/source"
	}
	return v.Home() + "/source#" + lineAnchor(0, line)
}

type sourceFile struct {
	Name  string
	Lines []sourceLine
}

type sourceLine struct{ Anchor, Text string }

func (req *request) source() error {
	var files []sourceFile
	for i, source := range req.in.sources() {
		file := sourceFile{Name: source.Name}
		for text := range strings.Lines(source.Text) {
			line := sourceLine{Anchor: lineAnchor(i, len(file.Lines)+1), Text: strings.TrimSuffix(text, "\n")}
			file.Lines = append(file.Lines, line)
		}
		files = append(files, file)
	}
	return show(req, http.StatusOK, "source", frame{Title: "Source", Tab: "source"}, files)
}
