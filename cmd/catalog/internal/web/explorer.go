package web

import (
	"embed"
	"net/http"
	"net/netip"
	"net/url"
	"strings"

	"github.com/catalog/catalog/query"
)

//go:embed assets
var assets embed.FS

// routes gives the method that answers each URL pattern. {ref} is a model's version.
var routes = map[string]func(*request) error{
	"/":                               func(*request) error { return errNoPage },
	"/{$}":                            (*request).models,
	"/search":                         (*request).search,
	"/diff":                           (*request).diff,
	"/model/{ref}":                    (*request).overview,
	"/model/{ref}/contact.svg":        (*request).contactFile,
	"/model/{ref}/versions":           (*request).versions,
	"/model/{ref}/generators":         (*request).generators,
	"/model/{ref}/generator":          (*request).generator,
	"/model/{ref}/observables":        (*request).observables,
	"/model/{ref}/observable":         (*request).observable,
	"/model/{ref}/pattern":            (*request).anyPattern,
	"/model/{ref}/parameters":         (*request).parameters,
	"/model/{ref}/source":             (*request).source,
	"/model/{ref}/audit":              (*request).audit,
	"/model/{ref}/tree":               (*request).tree,
	"/model/{ref}/patterns":           (*request).patterns,
	"/model/{ref}/patterns/{id}":      (*request).pattern,
	"/model/{ref}/rules":              (*request).rules,
	"/model/{ref}/rules/{id}":         (*request).rule,
	"/model/{ref}/rules/{id}/lineage": (*request).lineage,
	"/model/{ref}/balances":           (*request).balances,
	"/model/{ref}/export/{notation}":  (*request).export,
}

// NewExplorer returns the site of a catalogue, for those who have the token. Explain puts a failure
// of its server in words for the user.
func NewExplorer(catalogue *query.Catalogue, explain func(error) error, token string) http.Handler {
	shared := &server{
		catalogue: catalogue,
		explain:   explain,
		audits:    newMemo[verdict](64, 1),
		exports:   newMemo[[]exportFile](1024, 2),
		indexes:   newMemo[searchIndex](4096, 4),
	}
	pages := http.NewServeMux()
	for pattern, view := range routes {
		pages.HandleFunc("GET "+pattern, func(w http.ResponseWriter, r *http.Request) {
			req := &request{server: shared, w: w, http: r, ctx: r.Context(), form: r.URL.Query()}
			if err := req.answer(view); err != nil {
				req.fail(err)
			}
		})
	}
	mux := http.NewServeMux()
	mux.Handle("GET /", access{token: token, user: peerUser, next: pages})
	for _, name := range []string{"enhance.js", "icon.svg", "style.css"} {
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

const contentPolicy = "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; connect-src 'self'; " +
	"form-action 'self'; base-uri 'none'; frame-ancestors 'none'"

// Loopback reports whether a host can only mean this machine. It looks no name up.
func Loopback(host string) bool {
	if strings.EqualFold(host, "localhost") {
		return true
	}
	address, err := netip.ParseAddr(host)
	return err == nil && address.IsLoopback()
}

// guard sets the security headers, and refuses a request whose Host is not a loopback name.
// That stops DNS rebinding, in which another site points its own name at this machine so
// that its scripts can read the answers.
func guard(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy", contentPolicy)
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Referrer-Policy", "no-referrer")
		header.Set("Cross-Origin-Resource-Policy", "same-origin")
		header.Set("Cache-Control", "no-cache")

		addressed := url.URL{Host: r.Host}
		if !Loopback(addressed.Hostname()) {
			const refusal = "The explorer does not answer to this host name. Use the address that catalog serve printed."
			http.Error(w, refusal, http.StatusForbidden)
			return
		}
		next.ServeHTTP(w, r)
	})
}
