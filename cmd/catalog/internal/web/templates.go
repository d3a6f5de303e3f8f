package web

import (
	"embed"
	"html/template"
	"strconv"
	"strings"
	"sync"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/notation"
)

//go:embed templates
var templateFiles embed.FS

// style must name no other file, as a report carries it whole.
//
//go:embed assets/style.css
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

// signed returns a number with its sign, as in "+1".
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

// typeset shortens the exponent of a number, and gives it typographic minus signs.
var typeset = strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e−", "-", "−")

// number writes a value to four digits.
func number(value float64) string {
	switch {
	case value == 0:
		return "0"
	case !view.Finite(value):
		return "out of range"
	}
	return typeset.Replace(strconv.FormatFloat(value, 'g', 4, 64))
}
