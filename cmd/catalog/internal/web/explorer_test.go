package web

import (
	"errors"
	"html"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/neo4jtest"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/store"
)

func TestMain(m *testing.M) { neo4jtest.Main(m) }

const (
	samples    = "../../../../testdata/"
	markupName = `../<i id=injected>a/b</i>?#&"%41`
)

// site is an explorer of a catalogue of its own.
type site struct {
	t      *testing.T
	url    string
	stored *store.Catalogue
}

func newSite(t *testing.T) site {
	t.Helper()
	db := neo4jtest.Empty(t)
	stored, err := store.Open(store.Config{URI: db.URI, User: db.User, Password: db.Password})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = stored.Close(t.Context()) })
	explain := func(err error) error { return errors.New("explained: " + err.Error()) }
	server := httptest.NewServer(NewExplorer(query.New(stored.Driver(), ""), explain, testToken))
	t.Cleanup(server.Close)
	return site{t: t, url: server.URL, stored: stored}
}

// source reads a file, and makes each pair of replacements in it.
func source(t *testing.T, path string, replacements ...string) *model.Source {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return &model.Source{Name: path, Text: strings.NewReplacer(replacements...).Replace(string(text))}
}

func (s site) ingest(name, path string, replacements ...string) {
	s.t.Helper()
	draft, err := store.NewDraft(s.t.Context(), name, source(s.t, path, replacements...))
	if err == nil {
		_, err = s.stored.Ingest(s.t.Context(), draft, store.IngestOptions{Message: markupName})
	}
	if err != nil {
		s.t.Fatal(err)
	}
}

// get fails unless the page has the status, and returns it with the path that it ended at.
func (s site) get(path string, status int) (page, final string) {
	s.t.Helper()
	r, err := http.NewRequest(http.MethodGet, s.url+path, nil)
	if err != nil {
		s.t.Fatal(err)
	}
	r.Header.Set("Authorization", "Bearer "+testToken)
	response, err := http.DefaultClient.Do(r)
	if err != nil {
		s.t.Fatal(err)
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	if err != nil || response.StatusCode != status {
		s.t.Fatalf("%s: status %d, want %d (%v)\n%s", path, response.StatusCode, status, err, body)
	}
	return string(body), response.Request.URL.RequestURI()
}

func (s site) shows(path string, status int, parts ...string) {
	s.t.Helper()
	page, _ := s.get(path, status)
	for _, part := range parts {
		if !strings.Contains(html.UnescapeString(page), part) {
			s.t.Errorf("%s lacks %q:\n%s", path, part, page)
		}
	}
}

func TestEveryLinkLeadsToAPageAndNoNameBecomesMarkup(t *testing.T) {
	s := newSite(t)
	s.ingest(markupName, "testdata/markup.ka", "%energy: '</title>", "// ")
	s.ingest(markupName, "testdata/markup.ka")
	s.ingest("..", samples+"kinase.bngl")
	s.ingest("repeated", samples+"allostery.bngl")
	s.ingest("kinetic", "testdata/kinetic.ka")
	s.ingest("drug", "testdata/drug.bngl")
	href := regexp.MustCompile(`(?:href|src)="(/[^"]*)"`)
	injected := regexp.MustCompile(`<\w+ id=injected`)
	queue := []string{"/", "/search?q=injected"}
	id := regexp.MustCompile(`[0-9a-f]{12,}`)
	seen, visits := map[string]bool{}, map[string]int{}
	for len(queue) > 0 {
		path := queue[0]
		queue = queue[1:]
		// Pages that differ only in an id are alike, and there are hundreds: a few of each will do.
		kind := id.ReplaceAllString(path, "")
		if seen[path] || visits[kind] == 2 {
			continue
		}
		visits[kind]++
		seen[path] = true
		page, _ := s.get(path, http.StatusOK)
		isDownload := strings.Contains(path, "/export/") // plain text, and not a page
		if !isDownload && injected.MatchString(page) {
			t.Fatalf("%s has a name as markup:\n%s", path, page)
		}
		for _, match := range href.FindAllStringSubmatch(page, -1) {
			link, _, _ := strings.Cut(html.UnescapeString(match[1]), "#")
			queue = append(queue, link)
		}
	}
	for _, view := range []string{
		"/lineage", "&step=", "/diff?", "/balances?", "/patterns/", "/contact.svg", "/export/",
		"/generator?", "against=", "hide=", "/observable?", "/parameters", "/source", "/audit", "topic=",
	} {
		reached := false
		for path := range seen {
			reached = reached || strings.Contains(path, view)
		}
		if !reached {
			t.Errorf("no link has %s", view)
		}
	}
}

func TestWhatIsMissingIsSaid(t *testing.T) {
	s := newSite(t)
	s.shows("/", http.StatusOK, "The catalogue is empty")
	s.ingest("triangles", samples+"triangles.ka")
	for path, says := range map[string]string{
		"/nowhere":                          "no page",
		"/model/triangle":                   "triangles",
		"/model/triangles@2":                "version",
		"/model/a@b":                        "version number",
		"/model/triangles/tree?generator=x": "no generator “x”",
		"/model/triangles/tree?generator=bind+AB&step=00":        "00",
		"/model/triangles/generator?generator=bind+AB&against=x": "the id x",
		"/model/triangles/observable?name=x":                     "no observable “x”",
		"/model/triangles/patterns/xyz":                          "xyz",
		"/model/triangles/rules/000000":                          "000000",
		"/model/triangles/rules?generator=x":                     "generator",
		"/model/triangles/rules?page=2":                          "ends before",
		"/model/triangles/rules?page=-1":                         "numbered from 1",
		"/model/triangles/export/sbml":                           "no page",
		"/diff?from=triangles&to=ring":                           "ring",
	} {
		s.shows(path, http.StatusNotFound, "<h1>Not found</h1>", says)
	}
	if err := s.stored.Close(t.Context()); err != nil {
		t.Fatal(err)
	}
	s.shows("/model/triangles", http.StatusServiceUnavailable, "cannot be read", "explained: ")
}

func TestPagesHoldEachRuleOnce(t *testing.T) {
	s := newSite(t)
	s.ingest("ring", samples+"ring.ka")
	rule, next := regexp.MustCompile(`/rules/(\w+)"`), regexp.MustCompile(`rel="next" href="([^"]+)"`)
	seen, pages := map[string]int{}, 0
	for link := []string{"", "/model/ring/rules"}; link != nil; pages++ {
		page, _ := s.get(html.UnescapeString(link[1]), http.StatusOK)
		for _, match := range rule.FindAllStringSubmatch(page, -1) {
			seen[match[1]]++
			if seen[match[1]] > 1 {
				t.Errorf("rule %s is listed twice", match[1])
			}
		}
		link = next.FindStringSubmatch(page)
	}
	if len(seen) != 26 || pages != 2 {
		t.Errorf("%d rules on %d pages, want 26 on 2", len(seen), pages)
	}
}

func TestRulesOfBothKindsAreListedAndThoseThatCannotFireHidden(t *testing.T) {
	s := newSite(t)
	s.ingest("mixed", "testdata/drug.bngl", "end reaction rules", "I() -> 0 1\nR(s~p) -> R(s~u) 1\nend reaction rules")
	for form, want := range map[string]string{
		"kind=kinetic":          ">2 rules.",
		"kind=kinetic&hide=1":   ">1 rule.",
		"generator=drug":        ">6 rules.",
		"generator=drug&hide=1": ">3 rules.",
		"":                      ">11 rules.",
		"hide=1":                ">7 rules.",
	} {
		s.shows("/model/mixed/rules?"+form, http.StatusOK, want)
	}
}

func TestTheRulesOfARenamedGeneratorKeepTheirContexts(t *testing.T) {
	s := newSite(t)
	s.ingest("m", samples+"triangles.ka")
	s.ingest("m", samples+"triangles.ka", "'bind AB'", "'join'", "%energy: 'triangle'", "// ")
	page, _ := s.get("/diff?from=m@1&to=m@2", http.StatusOK)
	if earlier := regexp.MustCompile(`/model/m@1/rules/\w+">Any context`); earlier.MatchString(page) {
		t.Error("a rule of the earlier version is taken for its generator")
	}
	s.shows("/diff?from=m@1&to=m@2", http.StatusOK, "<h3>join</h3>", "A.l is free")
}

// The energy "bound" counts the drug's bond, and the observable the receptors' bond.
func TestAnObservableAndAnEnergyOfOneNameHaveAPageEach(t *testing.T) {
	s := newSite(t)
	const observables = "begin observables\nMolecules bound R(d!+)\nend observables\n"
	s.ingest("m", "testdata/drug.bngl", "begin energy", observables+"begin energy")
	overview, _ := s.get("/model/m", http.StatusOK)
	energy := regexp.MustCompile(`href="([^"]*/patterns/\w+)">bound<`).FindStringSubmatch(overview)[1]
	for path, want := range map[string]struct{ generator, effect, other string }{
		"/model/m/observable?name=bound": {"pair", "forward produces 2", "drug"},
		energy:                           {"drug", "forward produces 1", "pair"},
	} {
		page := s.text(path)
		page.says(t, "a context of "+want.generator, want.effect)
		if strings.Contains(page.text, "a context of "+want.other) {
			t.Errorf("%s lists rules of %s", path, want.other)
		}
	}
}
