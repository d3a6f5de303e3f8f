// This file decides who may read the explorer. Any user of the machine can connect to a loopback
// port, so a request must show the token, or a cookie that was given in exchange for it.
//
// A browser sends a host's cookies to all its ports (RFC 6265, section 8.5), and so to any server that
// another user runs there. The cookie is therefore not the token, but the token's signature of the
// user who connected: it is of no use to another. Where the system does not name that user,
// it signs the empty name, and serves whoever has it.

package web

import (
	"crypto/hmac"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/hex"
	"net/http"
	"net/url"
	"slices"
	"strings"
)

// TokenParameter is the parameter of a URL that gives the explorer's token.
const TokenParameter = "token"

const noToken = `This address needs the explorer's token.

Open the whole address that catalog serve printed, with its ?token=...
This browser then needs it no more, if it takes cookies. Each run of catalog serve has a new token.

A script sends the token with each request, in the header "Authorization: Bearer TOKEN".`

// access passes to next the requests that may read the catalogue, and refuses the rest.
type access struct {
	token string
	// user names the user of this machine who sent a request, or is empty if that is unknown.
	user func(*http.Request) string
	next http.Handler
}

func (a access) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	form := r.URL.Query()
	scheme, credentials, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	switch {
	case sameSecret(form.Get(TokenParameter), a.token):
		http.SetCookie(w, a.cookie(r))
	case strings.EqualFold(scheme, "Bearer") && sameSecret(credentials, a.token), a.hasCookie(r):
	default:
		w.Header().Set("WWW-Authenticate", "Bearer")
		http.Error(w, noToken, http.StatusUnauthorized)
		return
	}
	if !form.Has(TokenParameter) {
		a.next.ServeHTTP(w, r)
		return
	}

	// The token must reach neither the links of a page nor the address bar. A script, which
	// may keep no cookies, is not redirected.
	form.Del(TokenParameter)
	r = r.Clone(r.Context())
	r.URL.RawQuery = form.Encode()
	if r.Header.Get("Sec-Fetch-Mode") != "navigate" {
		a.next.ServeHTTP(w, r)
		return
	}
	onThisHost := "/" + strings.TrimLeft(r.URL.RequestURI(), "/")
	http.Redirect(w, r, onThisHost, http.StatusSeeOther)
}

// cookie returns the one for the sender of r. It is named by the port that the browser sees, so that
// two explorers, or two tunnels, keep one each.
func (a access) cookie(r *http.Request) *http.Cookie {
	signature := hmac.New(sha256.New, []byte(a.token))
	signature.Write([]byte(a.user(r)))
	addressed := url.URL{Host: r.Host}
	return &http.Cookie{
		Name:     "catalog-" + addressed.Port(),
		Value:    hex.EncodeToString(signature.Sum(nil)),
		Path:     "/",
		HttpOnly: true,
		SameSite: http.SameSiteLaxMode, // Strict would withhold it after a click in a terminal that is a web page
	}
}

// hasCookie tries each cookie of the right name, as a server on another port can set one too.
func (a access) hasCookie(r *http.Request) bool {
	want := a.cookie(r)
	isSigned := func(c *http.Cookie) bool { return sameSecret(c.Value, want.Value) }
	return slices.ContainsFunc(r.CookiesNamed(want.Name), isSigned)
}

// sameSecret compares in constant time. Nothing matches an empty secret.
func sameSecret(given, secret string) bool {
	return secret != "" && subtle.ConstantTimeCompare([]byte(given), []byte(secret)) == 1
}
