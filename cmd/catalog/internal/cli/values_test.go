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
	table, err := readValues(source, []string{"kf", "L0", "my rate", "Kd", "kd"})
	got := fmt.Sprint(table.settings)
	for _, column := range table.labels {
		got += fmt.Sprint(" ", column.heading, column.cells)
	}
	return got, err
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
			"KF,0.5\n#kf,9\nl0,-1200\n",
			"kf,\"0,5\"\nL0,-1200\n",
		},
		"[kf = 1.234, L0 = 0.5]": {"kf;1,234\nL0;0,5\n", "kf,1.234\nL0,0.5\n"},
		"[my rate = 2]":          {"'my rate',2\n", "my rate\n2\n"},
		"[kf = 1, L0 = 2 kf = 3, L0 = 4]": {",kf,L0\n0,1,2\n1,3,4\n",
			"#   kf    L0\n    1   2\n    3   4\n", "# Best fits, with \"kf\" free\n#kf,L0\n1,2\n# 9,9\n#8,8\n3,4\n", "#\tkf\tL0\n1\t2\n3\t4\n",
			"KF,l0\n1,2\n3,4\n", "Kf\n\nKF;L0\n1;2\n3;4\n", "kf,L0\n1/s,nM\n1,2\n3,4\n", "kf (1/s),L0 [nM]\n1,2\n3,4\n",
		},
		"[kf = 1 kf = 3] condition[low high]": {
			"Doses\ncondition;kf\nlow;1\nhigh;3\n", "condition,kf\n,1/s\nlow,1\n# medium,2\nhigh,3\n", "condition,kf\nunits,[1/s]\nlow,1\nhigh,3\n",
		},
		"[kf = 5 kf = 6 kf = 7] condition[#1 #2 last]": {"condition,kf\n#1,5\n#2,6\nlast,7\n"},
		"[kf = 5 kf = 6] run[#1 #2]":                   {"run;kf\n#1;5\n#2;6\n", "run kf\n\"#1\" 5\n#2 6\n"},
		"[kf = 2 kf = 6] chi2[14.2 3.7]":               {"kf,chi2\n2,14.2\n6,3.7\n", "# kf chi2\n 2 14.2\n 6 3.7\n"},
		"[kf = 2] KF[fast]":                            {"KF,kf\nfast,2\n"},
		"[Kd = 1, kd = 2]":                             {"Kd,kd\n1,2\n"},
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
		"kff,1\nL0,2\n":                  `v.csv:1:1: the model has no variable "kff"`,
		"L0,2\nkff,1\n":                  `v.csv:2:1: the model has no variable "kff"`,
		"kf,LO\n1,2\n":                   `v.csv:1:4: the model has no variable "LO"`,
		"kf,0,5\n":                       "several numbers",
		"name,value\nkf,0,5\n":           "several numbers",
		"kf\n0,5\n":                      "no name above it",
		"kf,\"1,500\"\n":                 "decimals or thousands",
		"kf;1.500\nL0;0,5\n":             "decimals or thousands",
		"kf,1\nkf,2\n":                   "given twice",
		"kf,\nL0,2\n":                    "kf has no value",
		"kf,L0\n1,\n":                    "L0 has no value",
		"kf,10 nM\nL0,2\n":               `"10 nM" is not a finite number`,
		"kf 1 500\nL0 2\n":               "several numbers",
		"kf,LO\n1,2 nM\n":                `no variable "LO"`,
		"run,kf\na,1\nTotal,1\n":         "a row of totals",
		"run,kf\n#low,1\nhigh,2\n":       "may be a label, or the start of a comment",
		"run,kf\n#1,1\n2,2\n":            "may be a label, or the start of a comment",
		"kf,KD\n1,2\n":                   "may be Kd or kd",
		"kf,L0_nM\n1,2\n":                `no variable "L0_nM"`,
		"kf,L0\nNA,NA\n1,2\n":            `"NA" is not a finite number`,
		"run,kf\nfirst,slow\nsecond,2\n": `"slow" is not a finite number`,
		"kf,L0\n# 1,2\n":                 "no row of values",
		"kf,L0\n1/2,1/4\n1,2\n":          `"1/2" is not a finite number`,
		"KF,L0\n1/2,3\n":                 `"1/2" is not a finite number`,
		"kf,NaN\n":                       "not a finite number",
		"kf,1e999\n":                     "not a finite number",
		"time,signal\n0,1\n":             "names no variable",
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
