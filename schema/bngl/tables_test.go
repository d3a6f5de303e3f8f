package bngl_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
)

var tableFiles = map[string]string{
	"dose.tfun":  "# x f\n1 10\n\n2\t-2e1 # a comment\n4 0\n",
	"three.tfun": "1 10\n2 20 30\n",
	"back.tfun":  "2 10\n1 20\n",
}

// readWithTables reads a model with the parameter x and the function f, and its tables from tableFiles.
func readWithTables(x float64, f string) (*model.Model, error) {
	text := block("parameters", fmt.Sprint("x ", x)) + block("functions", "f() = "+f, "g() = 1")
	source, err := bngl.InlineTables(&model.Source{Name: "m", Text: text}, func(name string) (*model.Source, error) {
		if tableFiles[name] == "" {
			return nil, nil
		}
		return &model.Source{Name: name, Text: tableFiles[name]}, nil
	})
	if err != nil {
		return nil, err
	}
	return bngl.Read(source)
}

func TestATableHasItsValuesBetweenAndBeyondItsRows(t *testing.T) {
	xs := []float64{0, 1, 1.5, 2, 3, 4, 9}
	linear, steps := []float64{10, 10, -5, -20, -10, 0, 0}, []float64{10, 10, 10, -20, -20, 0, 0}
	for f, want := range map[string][]float64{
		"tfun([1,2,4],[10,-20,0],x)":                               linear,
		`tfun( [1, 2, 4] , [+10, -2e1, 0] , x, method => 'step' )`: steps,
		`tfun("dose.tfun", x, method=>"linear")`:                   linear,
		"tfun('dose.tfun', \\\n x, method=>\"step\")":              steps,
		"tfun('dose.tfun', x) + tfun('dose.tfun') - 10":            linear,
		`TFUN(x, "dose.tfun")`:                                     {0, 0, 10, -20, -20, 0, 0},
	} {
		for i, x := range xs {
			m, err := readWithTables(x, f)
			if err != nil {
				t.Fatal(err)
			}
			got, err := m.Env().Eval(model.Var("f"))
			if err != nil || got != want[i] {
				t.Errorf("%s at %v is %v, %v; want %v", f, x, got, err, want[i])
			}
			requireEqual(t, "the line after "+f, m.Variables[2].Pos.Line, 6+strings.Count(f, "\n"))
		}
	}
}

func TestABadTableIsRefusedWithItsPlace(t *testing.T) {
	for f, want := range map[string]string{
		"tfun([1,2],[1],x)":                   "2 points but 1 values",
		"tfun([1],[1],x)":                     "fewer than two rows",
		"tfun([1,1],[1,2],x)":                 "must rise",
		"tfun([1,x],[1,2],x)":                 "not a number",
		"tfun([1,2],[1,2],y)":                 `"y" is not defined`,
		`tfun([1,2],[1,2],x,method=>"cubic")`: `no method "cubic"`,
		"tfun('three.tfun',x)":                "three.tfun:2:1: a row of a table must be two finite numbers",
		"TFUN(x,'back.tfun')":                 "must rise, but 1 follows 2",
	} {
		if _, err := readWithTables(0, f); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", f, err, want)
		}
	}
}

func TestATableWithNoFileIsKeptAsText(t *testing.T) {
	for _, f := range []string{"TFUN(x,'gone.dat')", "tfun('gone.tfun', time)"} {
		m, err := readWithTables(0, f)
		if err != nil {
			t.Fatal(err)
		}
		requireEqual(t, f, m.Variables[1].Text, "f() = "+f)
		requireEqual(t, f, m.Variables[1].TextOnly[0], model.UnreadTable)
	}
}
