package cli

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/catalog/catalog/refine/simulate"
)

func TestTableIsSafeInASpreadsheet(t *testing.T) {
	run := simulate.Run{
		Setting: simulate.Setting{{Name: "@k", Value: -2.5}},
		Course:  course([]string{"=1+1", `a,"b"`}, []float64{-1, 1e-12, 3e6}, []float64{math.NaN(), math.Inf(-1), 0}),
	}
	var text strings.Builder
	table := &runTable{out: &text}
	table.addHeader(nil, run)
	if err := errors.Join(table.add(t.Context(), nil, run), table.flush()); err != nil {
		t.Fatal(err)
	}
	const want = `'@k,time,'=1+1,"a,""b"""` + "\n-2.5,0,-1,\n-2.5,1,1e-12,\n-2.5,2,3000000,0\n"
	if text.String() != want {
		t.Errorf("got\n%swant\n%s", &text, want)
	}
}

func course(names []string, values ...[]float64) *simulate.Course {
	return &simulate.Course{Names: names, Times: []float64{0, 1, 2}, Values: values}
}
