package web

import (
	"bytes"
	"embed"
	"html/template"
	"sync"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
)

//go:embed templates
var templateFiles embed.FS

// templates are parsed on first use, which spares every other command a millisecond.
var templates = sync.OnceValue(func() *template.Template {
	shared := Templates().Funcs(template.FuncMap{"link": linksOf, "tally": cli.TallyText, "value": rateText})
	return template.Must(shared.ParseFS(templateFiles, "templates/*.html"))
})

// frame is what surrounds each view.
type frame struct {
	Title, Tab, Search string
	In                 *versionView
	Main               template.HTML
}

// show answers with the template called view, in its frame. It writes nothing if that fails.
func show[T any](req *request, status int, view string, f frame, data T) error {
	var main, page bytes.Buffer
	if err := templates().ExecuteTemplate(&main, view, data); err != nil {
		return err
	}
	f.In = req.in
	f.Main = template.HTML(main.String())
	if err := templates().ExecuteTemplate(&page, "frame", f); err != nil {
		return err
	}
	req.w.Header().Set("Content-Type", "text/html; charset=utf-8")
	req.w.WriteHeader(status)
	_, _ = page.WriteTo(req.w) // this fails only if the browser has gone
	return nil
}
