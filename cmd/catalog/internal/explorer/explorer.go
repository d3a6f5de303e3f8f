package explorer

import (
	"embed"
	"net/http"

	"github.com/catalog/catalog/query"
)

//go:embed assets
var assets embed.FS

// New returns the site of a catalogue. Explain puts a failure of its server in words
// for the user.
func New(catalogue *query.Catalogue, explain func(error) error) http.Handler {
	mux := http.NewServeMux()
	for pattern, handle := range map[string]func(*visit) error{
		"/":                               func(*visit) error { return errNoPage },
		"/{$}":                            (*visit).models,
		"/search":                         (*visit).search,
		"/diff":                           (*visit).diff,
		"/model/{ref}":                    (*visit).overview,
		"/model/{ref}/contact.svg":        (*visit).contactFile,
		"/model/{ref}/versions":           (*visit).versions,
		"/model/{ref}/generators":         (*visit).generators,
		"/model/{ref}/tree":               (*visit).tree,
		"/model/{ref}/patterns":           (*visit).patterns,
		"/model/{ref}/patterns/{id}":      (*visit).pattern,
		"/model/{ref}/rules":              (*visit).rules,
		"/model/{ref}/rules/{id}":         (*visit).rule,
		"/model/{ref}/rules/{id}/lineage": (*visit).lineage,
		"/model/{ref}/balances":           (*visit).balances,
		"/model/{ref}/export/{notation}":  (*visit).export,
	} {
		mux.HandleFunc("GET "+pattern, func(w http.ResponseWriter, r *http.Request) {
			v := &visit{catalogue: catalogue, explain: explain, w: w, r: r, ctx: r.Context(), form: r.URL.Query()}
			err := v.enter()
			if err == nil {
				err = handle(v)
			}
			if err != nil {
				v.fail(err)
			}
		})
	}
	for _, name := range []string{"style.css", "enhance.js", "icon.svg"} {
		mux.HandleFunc("GET /assets/"+name, func(w http.ResponseWriter, r *http.Request) {
			// Windows' registry can give a script a type that browsers refuse.
			if name == "enhance.js" {
				w.Header().Set("Content-Type", "text/javascript; charset=utf-8")
			}
			http.ServeFileFS(w, r, assets, "assets/"+name)
		})
	}
	return guard(mux)
}
