package web

import (
	"html"
	"math"
	"net/http"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
)

// shownRates returns ΔE and the two rates of each rule in a table of balances.
func (s site) shownRates(path string) map[string][]string {
	s.t.Helper()
	page, _ := s.get(path, http.StatusOK)
	cell := `<td class="number"[^>]*>([^<]*)</td>`
	rows := map[string][]string{}
	for _, row := range regexp.MustCompile(`(?s)/rules/(\w+)".*?`+cell+cell+cell).FindAllStringSubmatch(page, -1) {
		rows[row[1]] = row[2:]
	}
	return rows
}

func near(shown string, want float64) bool {
	value, err := strconv.ParseFloat(strings.ReplaceAll(html.UnescapeString(shown), "−", "-"), 64)
	return err == nil && math.Abs(value-want) <= 6e-4*math.Abs(want)
}

func TestEditedCostsGiveTheRatesThatAnEditedFileExports(t *testing.T) {
	s := newSite(t)
	s.ingest("mirror", "testdata/mirror.ka")
	s.shows("/model/mirror/balances", http.StatusOK, "2 mirror images", "non-linear energy: crowding")
	for edit, replacements := range map[string][]string{
		"":                              nil,
		"?cost.dimer=-2.5&cost.lit=1e1": {"@ -1", "@ -2.5", "@ 0.75", "@ 10"},
		"?cost.dimer=NaN&cost.lit=":     nil,
	} {
		plain := testkit.Plain(t, testkit.Read(t, source(t, "testdata/mirror.ka", replacements...).Text))
		shown := s.shownRates("/model/mirror/balances" + edit)
		for _, rule := range plain.Rules {
			generator, id, _ := strings.Cut(rule.Name, " ")
			forward, _ := plain.Env().Eval(rule.Rate)
			reverse, _ := plain.Env().Eval(rule.Reverse)
			row := shown[id]
			wrong := false
			switch generator {
			case "light":
				wrong = strings.Join(row, " ") != "varies varies varies"
			case "pair":
				wrong = row == nil || !near(row[1], forward) || !near(row[2], reverse)
			}
			if wrong {
				t.Errorf("%q: %s shows %q, and exports %g and %g", edit, rule.Name, row, forward, reverse)
			}
		}
	}
	s.shows("/model/mirror/balances?cost.dimer=x", http.StatusOK, "The cost of dimer is not a number")
}

func TestBNGLChargesASymmetricPatternOnce(t *testing.T) {
	s := newSite(t)
	s.ingest("symmetric", "testdata/symmetric.bngl")
	for edit, cost := range map[string]float64{"": -3, "?cost.dimer=2": 2} {
		rows := s.shownRates("/model/symmetric/balances" + edit)
		for _, row := range rows {
			if !near(row[0], cost) || !near(row[1], math.Exp(-1-0.25*cost)) || !near(row[2], math.Exp(-1+0.75*cost)) {
				t.Errorf("at cost %g the table shows %q", cost, row)
			}
		}
		if len(rows) != 1 {
			t.Errorf("want one rule, and got %v", rows)
		}
	}
}
