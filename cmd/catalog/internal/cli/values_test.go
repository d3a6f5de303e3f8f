package cli

import (
	"fmt"
	"strings"
	"testing"

	"github.com/catalog/catalog/schema/model"
)

func read(text string) (string, error) {
	source, err := model.ReadSource("v.csv", strings.NewReader(text))
	if err != nil {
		return "", err
	}
	settings, err := readSettings(source, []string{"kf", "L0", "my rate"})
	return fmt.Sprint(settings), err
}

func TestTablesAsPeopleSaveThem(t *testing.T) {
	for want, texts := range map[string][]string{
		"[kf = 0.5, L0 = -1200]": {
			"kf,0.5\nL0,-1200",
			"\ufeffname,value\r\n\r\n kf , .5 \r\n,\r\n\"L0\",\"-1.2E+03\",\r\n",
			"sep=;\nFitted values;\nName;Wert;Einheit\nkf;0,5;1/s\nL0;−1200;nM\n",
			"# from the fit\nkf\t0.5\nL0\t-1200\n",
			"kf   0.5\nL0   -1200\n",
			"parameterId,lowerBound,nominalValue\nkf,0.1,0.5\nL0,-1e4,-1200\n",
			",name,value\n0,kf,0.5\n1,L0,-1200\n",
			"kf,L0\n0.5,-1200\n",
			"kf,\"0,5\"\nL0,-1200\n",
		},
		"[kf = 1.234, L0 = 0.5]":          {"kf;1,234\nL0;0,5\n", "kf,1.234\nL0,0.5\n"},
		"[my rate = 2]":                   {"'my rate',2\n", "my rate\n2\n"},
		"[kf = 1, L0 = 2 kf = 3, L0 = 4]": {",kf,L0\n0,1,2\n1,3,4\n", "Doses\ncondition;kf;L0\nlow;1;2\nhigh;3;4\n"},
	} {
		for _, text := range texts {
			if got, err := read(text); got != want || err != nil {
				t.Errorf("%q gives %s, %v; want %s", text, got, err, want)
			}
		}
	}
}

func TestWhatCouldBeMisreadIsRefused(t *testing.T) {
	for text, want := range map[string]string{
		"kff,1\nL0,2\n":          `v.csv:1:1: the model has no variable "kff"`,
		"L0,2\nkff,1\n":          `v.csv:2:1: the model has no variable "kff"`,
		"kf,LO\n1,2\n":           `v.csv:1:4: the model has no variable "LO"`,
		"kf,0,5\n":               "several numbers",
		"name,value\nkf,0,5\n":   "several numbers",
		"kf\n0,5\n":              "no name above it",
		"kf,\"1,500\"\n":         "decimals or thousands",
		"kf;1.500\nL0;0,5\n":     "decimals or thousands",
		"kf,1\nkf,2\n":           "given twice",
		"kf,\nL0,2\n":            "kf has no value",
		"kf,L0\n1,\n":            "L0 has no value",
		"kf,10 nM\nL0,2\n":       `"10 nM" is not a finite number`,
		"kf 1 500\nL0 2\n":       "several numbers",
		"kf,LO\n1,2 nM\n":        `no variable "LO"`,
		"run,kf\na,1\nTotal,1\n": "a row of totals",
		"kf,NaN\n":               "not a finite number",
		"kf,1e999\n":             "not a finite number",
		"time,signal\n0,1\n":     "names no variable",
	} {
		if got, err := read(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %s, %v; want an error with %q", text, got, err, want)
		}
	}
}

func TestATableRefusesAByteThatIsNotUTF8(t *testing.T) {
	_, err := read("# in \xb5M\nkf,1\xa0000\n")
	if err == nil || !strings.HasPrefix(err.Error(), "v.csv:2:5: this character is not in UTF-8") {
		t.Errorf("got %v", err)
	}
}
