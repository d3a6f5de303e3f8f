package web

import (
	"html"
	"net/http"
	"regexp"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
)

// text returns the words of a page as [read] does those of a report.
func (s site) text(path string) parsed {
	s.t.Helper()
	page, _ := s.get(path, http.StatusOK)
	page = regexp.MustCompile(`<td\b[^>]*>`).ReplaceAllString(page, " | ")
	page = regexp.MustCompile(`<[^>]*>`).ReplaceAllString(page, "")
	return parsed{text: strings.Join(strings.Fields(html.UnescapeString(page)), " ")}
}

// says checks the pages below a URL, and that the report of the same model says all that they do.
func (s site) says(home string, report parsed, pages map[string][]string) {
	for path, texts := range pages {
		s.t.Run(path, func(t *testing.T) {
			site{t: t, url: s.url}.text(home+path).says(t, texts...)
			report.says(t, texts...)
		})
	}
}

// The chain's bond gives ΔE = −2, and so the rates e and 1/e.
func TestNoListDropsACounterATokenOrAUnaryRate(t *testing.T) {
	const path = "testdata/counted.ka"
	const counter, token, unary, apart = "A(s{u}, c{=1})", "| -1 ATP", "@ 1 {7}, 3", "Arrhenius(0.5, 0) {0}"
	s := newSite(t)
	s.ingest("m", path)
	report := read(t, reportOf(t, testkit.Text(t, path)))
	report.says(t, "rates 2.718 {0}, 0.3679")
	s.says("/model/m", report, map[string][]string{
		"":                          {counter, token, unary, apart, "%token: ATP", "c{=0 / +=5}"},
		"/rules":                    {counter, token, unary},
		"/generators":               {apart},
		"/generator?generator=grow": {apart, "| −2 | 2.718 {0} | 0.3679"},
		"/balances":                 {"| −2 | 2.718 {0} | 0.3679"},
		"/observables":              {"|A(c{=2})|"},
		"/observable?name=on":       {counter, token},
		"/parameters":               {"A(c{=2}) | 10", "ATP token | 100 | 50 * 'k'"},
	})
	s.text("/search?q=r").says(t, apart)
	s.text("/search?q=n").says(t, unary, counter, token)
}

func TestEachPageShowsCompartments(t *testing.T) {
	const path = "testdata/cell.bngl"
	s := newSite(t)
	s.ingest("m", path)
	report := read(t, reportOf(t, testkit.Text(t, path)))
	report.standsAlone(t)
	s.says("/model/m", report, map[string][]string{
		"":          {"3 compartments", "R@Mem:", "L@In"},
		"/patterns": {"L@In", "L@Out", "R@Mem:"},
		"/rules":    {"L@Out:", "L@In:", "R@Mem"},
		"/parameters": {
			"Out | volume | | 1000", "Mem | surface | Out | 9 | radius^2", "In | volume | Mem | 27",
			"L(r)@Out", "| 100 |", "| 7 |", "L@Mem:@Out",
		},
	})
	enter := "/model/m/rules/" + refine.ShortID(rulesOf(t, testkit.Text(t, path))[0].ID)
	for _, page := range []string{
		enter, enter + "/lineage", "/model/m/tree?generator=enter", "/model/m/generator?generator=enter",
	} {
		s.text(page).says(t, "L@Out:")
	}
	s.text(enter).says(t, "Text@Out:L(r) <-> @In:L(r)")
	s.text("/search?model=m&q=outside").says(t, "Pattern outside", "L@Out TextL()@Out Energycost 1 Id")
	s.text("/search?q=side").says(t, "L()@In", "L()@Out")
	s.text("/search?model=m&q=L()@In").says(t, "CountsL()@In")

	s.ingest("m", path, "L()@In 2", "L()@In 3")
	s.text("/diff?from=m@1&to=m@2").says(t, "L@Out:", "L@In:")
}

// Entering the cell costs 2 − 1, so the rates are exp(∓1/2).
func TestAChangeOfCompartmentIsAChangeOfEnergy(t *testing.T) {
	const path = "testdata/cell.bngl"
	s := newSite(t)
	s.ingest("m", path)
	text := testkit.Text(t, path)
	enter := "/rules/" + refine.ShortID(rulesOf(t, text)[0].ID)
	const row = "| 1 | 0.6065 | 1.649"
	s.says("/model/m", read(t, reportOf(t, text)), map[string][]string{
		"/generator?generator=enter": {row},
		"/balances?generator=enter":  {row},
		"/rules?generator=enter":     {"ΔE 1"},
	})
	s.text("/model/m"+enter).says(t, "ΔE1", "Forward0.6065", "Reverse1.649")
	s.shows("/model/m/balances?generator=enter", http.StatusOK, `<input name="cost.inside" value="2"`, "is not among the counts")
	s.text("/model/m/balances?generator=enter&cost.inside=5").says(t, "| 4 | 0.1353 | 7.389")
}
