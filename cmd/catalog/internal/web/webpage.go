package web

import (
	_ "embed"
	"html/template"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/notation"
)

// Style is the style sheet. It must name no other file, as a report carries it whole.
//
//go:embed style.css
var Style string

//go:embed shared.html
var shared string

// Templates returns a new set with the shared templates and functions, to which a caller adds its own.
func Templates() *template.Template {
	return template.Must(template.New("").Funcs(template.FuncMap{
		"count":     Count,
		"id":        refine.ShortID,
		"signed":    signed,
		"breakable": breakable,
		"notation":  notation.Name,
		"number":    Number,
	}).Parse(shared))
}

// Picture returns the result of drawing, for a page: the picture, or why there is none.
func Picture(title string, picture *view.Picture, err error) template.HTML {
	if err != nil {
		return NoPicture(err)
	}
	return template.HTML(picture.Inline(title))
}

// NoPicture says why there is no picture.
func NoPicture(err error) template.HTML {
	return template.HTML(`<p class="muted">No picture: ` + template.HTMLEscapeString(err.Error()) + ".</p>")
}
