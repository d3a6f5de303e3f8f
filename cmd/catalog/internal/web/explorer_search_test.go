package web

import (
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"
)

func TestSearch(t *testing.T) {
	s := newSite(t)
	s.ingest("triangles", samples+"triangles.ka")
	s.ingest("copy", samples+"triangles.ka", "'triangle'", "'trimer'")
	in := func(text string) string { return "/search?model=triangles&q=" + url.QueryEscape(text) }

	page, triangle := s.get(in("triangle"), http.StatusOK)
	id := triangle[strings.LastIndex(triangle, "/")+1:]
	rule := regexp.MustCompile(`href="([^"]+/rules/(\w+))"`).FindStringSubmatch(page)
	for text, want := range map[string]string{
		"C(r[7], l[3]), A(l[7], r[2]), B(l[2], r[3])": triangle,
		"B(l!2,r!3).C(l!3,r!1).A(l!1,r!2)":            triangle,
		"ANGLE":                                       triangle,
		id[:6]:                                        triangle,
		rule[2][:6]:                                   rule[1],
		"bind AB " + rule[2]:                          rule[1],
		"bind CA":                                     "/model/triangles@1/generator?generator=bind+CA",
		"A(l[.])":                                     "/model/triangles@1/pattern?text=A%28l%5B.%5D%29",
	} {
		if _, got := s.get(in(text), http.StatusOK); got != want {
			t.Errorf("%q leads to %s, want %s", text, got, want)
		}
	}
	s.shows(in("bind"), http.StatusOK, "3 results")
	s.shows(in("A(q[.])"), http.StatusOK, "0 results", "^")
	s.shows("/search?q="+id, http.StatusOK, "2 results", "trimer", "copy@1")

	s.ingest("kinetic", "testdata/kinetic.ka")
	s.shows("/search?q=injected", http.StatusOK, "3 results", "kinetic rule", "observable", "parameter")
	s.shows("/search?q=flip+bound", http.StatusOK, "<h1>flip bound</h1>", "line 11")
	s.shows("/search?model=kinetic&q="+url.QueryEscape("->"), http.StatusOK, "<h1>Line 12</h1>")
}
