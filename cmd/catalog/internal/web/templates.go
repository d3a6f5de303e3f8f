package web

import (
	"embed"
	"html/template"
	"sync"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/notation"
)

//go:embed templates
var templateFiles embed.FS

// style must name no other file, as a report carries it whole.
//
//go:embed style.css
var style string

// templates are parsed on first use, which saves every other command a millisecond.
var templates = sync.OnceValue(func() *template.Template {
	functions := template.FuncMap{
		"breakable": breakable,
		"count":     count,
		"id":        refine.ShortID,
		"links":     linksOf,
		"notation":  notation.Name,
		"number":    number,
		"signed":    signed,
		"tally":     view.TallyText,
	}
	return template.Must(template.New("").Funcs(functions).ParseFS(templateFiles, "templates/*.html"))
})
