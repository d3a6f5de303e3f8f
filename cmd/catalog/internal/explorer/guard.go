package explorer

import (
	"net/http"
	"net/netip"
	"net/url"
	"strings"
)

const contentPolicy = "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; connect-src 'self'; " +
	"form-action 'self'; base-uri 'none'; frame-ancestors 'none'"

// Loopback reports whether a host can only mean this machine. It looks no name up.
func Loopback(host string) bool {
	address, err := netip.ParseAddr(host)
	return err == nil && address.IsLoopback() || strings.EqualFold(host, "localhost")
}

// guard refuses a request addressed to any other host. Another site can point its own
// name at this machine, and its scripts could then read the answers.
func guard(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy", contentPolicy)
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Referrer-Policy", "no-referrer")
		header.Set("Cross-Origin-Resource-Policy", "same-origin")
		header.Set("Cache-Control", "no-cache")

		if !Loopback((&url.URL{Host: r.Host}).Hostname()) {
			http.Error(w, "The explorer does not answer to this host name. Use the address that catalog serve printed.", http.StatusForbidden)
			return
		}
		next.ServeHTTP(w, r)
	})
}
