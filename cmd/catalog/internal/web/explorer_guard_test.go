package web

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
)

func answer(method, host string) *httptest.ResponseRecorder {
	r := httptest.NewRequest(method, "/assets/style.css", nil)
	r.Host = host
	response := httptest.NewRecorder()
	NewExplorer(nil, nil, testToken).ServeHTTP(response, r)
	return response
}

func TestOnlyLoopbackHostsAreAnswered(t *testing.T) {
	for host, status := range map[string]int{
		"127.0.0.1:8474": 200, "LocalHost:1": 200, "[::1]:8474": 200, "localhost": 200,
		"": 403, "example.test:8474": 403, "localhost.example.test": 403,
		"127.0.0.1.example.test": 403, "0.0.0.0:8474": 403,
	} {
		response := answer(http.MethodGet, host)
		policy := response.Header().Get("Content-Security-Policy")
		if response.Code != status || !strings.HasPrefix(policy, "default-src 'none';") {
			t.Errorf("host %q: status %d, want %d; headers %v", host, response.Code, status, response.Header())
		}
	}
}

func TestOnlyReadingIsAllowed(t *testing.T) {
	for _, method := range []string{http.MethodPost, http.MethodPut, http.MethodDelete} {
		if status := answer(method, "localhost").Code; status != http.StatusMethodNotAllowed {
			t.Errorf("%s gives %d", method, status)
		}
	}
}
