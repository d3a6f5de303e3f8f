package web

import (
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"runtime"
	"strconv"
	"strings"
	"testing"
)

const testToken = "SESAME"

// knock sends a request with pairs of headers, to a site that echoes the URL. The header User names the sender.
func knock(url string, headers ...string) *httptest.ResponseRecorder {
	r := httptest.NewRequest(http.MethodGet, url, nil)
	for i := 0; i < len(headers); i += 2 {
		r.Header.Add(headers[i], headers[i+1])
	}
	echo := func(w http.ResponseWriter, r *http.Request) { _, _ = io.WriteString(w, r.URL.RequestURI()) }
	user := func(r *http.Request) string { return r.Header.Get("User") }
	response := httptest.NewRecorder()
	access{token: testToken, user: user, next: http.HandlerFunc(echo)}.ServeHTTP(response, r)
	return response
}

func TestNoPageIsShownWithoutTheToken(t *testing.T) {
	explorer := NewExplorer(nil, nil, testToken)
	for route := range routes {
		path := strings.NewReplacer("{$}", "", "{", "", "}", "").Replace(route)
		for _, form := range []string{"", "?token=", "?token=SESAM", "?token=SESAMES"} {
			r := httptest.NewRequest(http.MethodGet, "http://localhost:1"+path+form, nil)
			r.Header.Set("Authorization", "Bearer "+strings.TrimPrefix(form, "?token="))
			response := httptest.NewRecorder()
			explorer.ServeHTTP(response, r)
			saysWhatToDo := strings.Contains(response.Body.String(), "that catalog serve printed")
			if response.Code != http.StatusUnauthorized || !saysWhatToDo || response.Header().Get("Set-Cookie") != "" {
				t.Errorf("%s%s gives %d: %s", path, form, response.Code, response.Body)
			}
		}
	}
}

func TestAScriptPassesTheTokenWithEachRequest(t *testing.T) {
	for _, response := range []*httptest.ResponseRecorder{
		knock("http://localhost:1/rules?page=2&token=" + testToken),
		knock("http://localhost:1/rules?page=2", "Authorization", "bearer "+testToken),
	} {
		if response.Code != http.StatusOK || response.Body.String() != "/rules?page=2" {
			t.Errorf("got %d: %s", response.Code, response.Body)
		}
	}
}

func TestABrowserIsSentOnWithoutTheToken(t *testing.T) {
	for from, want := range map[string]string{
		"/?":                    "/",
		"/model/a%2Fb@1?q=a+b&": "/model/a%2Fb@1?q=a+b",
		"//example.test/?":      "/example.test/",
	} {
		response := knock("http://localhost:1"+from+"token="+testToken, "Sec-Fetch-Mode", "navigate")
		if got := response.Header().Get("Location"); got != want {
			t.Errorf("%s leads to %q, want %q", from, got, want)
		}
	}
}

func TestTheCookieServesOnlyTheUserWhoGotIt(t *testing.T) {
	given := knock("http://localhost:8000/?token="+testToken, "User", "ada").Header().Get("Set-Cookie")
	cookie, err := http.ParseSetCookie(given)
	if err != nil || cookie.Name != "catalog-8000" || !cookie.HttpOnly || cookie.SameSite != http.SameSiteLaxMode {
		t.Fatalf("the cookie is %q (%v)", given, err)
	}
	sent := "catalog-8000=another; catalog-8000=" + cookie.Value
	for user, want := range map[string]int{"ada": 200, "bob": 401, "": 401} {
		if got := knock("http://localhost:8000/", "User", user, "Cookie", sent).Code; got != want {
			t.Errorf("user %q gets %d, want %d", user, got, want)
		}
	}
	if knock("http://localhost:8000/?token="+cookie.Value).Code != http.StatusUnauthorized {
		t.Error("the cookie passes for the token")
	}
}

func TestLinuxNamesTheUserWhoConnects(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		_, _ = io.WriteString(w, peerUser(r))
	}))
	defer server.Close()
	response, err := http.Get(server.URL)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	want := ""
	if runtime.GOOS == "linux" {
		want = strconv.Itoa(os.Getuid())
	}
	if got, _ := io.ReadAll(response.Body); string(got) != want {
		t.Errorf("the user is %q, want %q", got, want)
	}
}

func TestTheOwnerIsThatOfTheClientsOpenSocket(t *testing.T) {
	table := t.TempDir() + "/tcp"
	rows := `sl local_address rem_address st tx_queue rx_queue tr tm->when retrnsmt uid timeout inode
0: 0100007F:211A 0100007F:C000 01 0:0 0:0 0 1000 0 71
1: 0100007F:C000 0100007F:211A 06 0:0 0:0 0 0 0 0
2: 0100007F:C000 0100007F:211A 01 0:0 0:0 0 1001 0 72
`
	if err := os.WriteFile(table, []byte(rows), 0o600); err != nil {
		t.Fatal(err)
	}
	if got := socketOwner(table, "0100007F:C000", "0100007F:211A"); got != "1001" {
		t.Errorf("the owner is %q", got)
	}
}
