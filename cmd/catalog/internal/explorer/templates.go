package explorer

import (
	"bytes"
	"embed"
	"html/template"
	"strconv"
	"strings"
	"sync"

	"github.com/catalog/catalog/cmd/catalog/internal/ruleid"
	"github.com/catalog/catalog/schema/notation"
)

//go:embed templates
var templateFiles embed.FS

// templates are parsed on first use, which spares every other command a millisecond.
var templates = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("").Funcs(template.FuncMap{
		"count": count, "id": ruleid.Short, "link": linksOf, "signed": signed, "breakable": breakable, "notation": notation.Name,
	}).ParseFS(templateFiles, "templates/*.html"))
})

// frame is what surrounds each view.
type frame struct {
	Title, Tab, Search string
	In                 *scope
	Main               template.HTML
}

// show answers with a view in its frame.
func show[T any](v *visit, status int, view string, f frame, data T) error {
	var main, page bytes.Buffer
	if err := templates().ExecuteTemplate(&main, view, data); err != nil {
		return err
	}
	f.In, f.Main = v.in, template.HTML(main.String())
	if err := templates().ExecuteTemplate(&page, "frame", f); err != nil {
		return err
	}
	v.w.Header().Set("Content-Type", "text/html; charset=utf-8")
	v.w.WriteHeader(status)
	_, _ = page.WriteTo(v.w) // nobody is left to tell
	return nil
}

// count returns a number with its noun, as in "1,024 rules".
func count(n int, noun string) string {
	digits := strconv.Itoa(n)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	if n != 1 && noun != "" {
		noun += "s"
	}
	return strings.TrimSpace(digits + " " + noun)
}

func signed(n int) string {
	if n < 0 {
		return "−" + strconv.Itoa(-n)
	}
	return "+" + strconv.Itoa(n)
}

// breakable escapes a name, and lets it wrap after each underscore.
func breakable(name string) template.HTML {
	return template.HTML(strings.ReplaceAll(template.HTMLEscapeString(name), "_", "_<wbr>"))
}
