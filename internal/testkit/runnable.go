package testkit

import (
	"slices"
	"strings"
	"testing"

	"github.com/catalog/catalog/schema/model"
)

// MakeRunnable gives a published model the numbers that it leaves to its user: a value for each free
// parameter, and amounts if every seed has none.
func MakeRunnable(t testing.TB, m *model.Model) {
	t.Helper()
	for i, free := range m.FreeParameters() {
		if err := m.Set(free.Name, 0.5+float64(i%7)/4); err != nil {
			t.Fatal(err)
		}
	}
	env := m.Env()
	isPresent := func(seed *model.Init) bool {
		amount, err := env.Eval(seed.Amount)
		return err != nil || amount != 0
	}
	if slices.ContainsFunc(m.Inits, isPresent) {
		return
	}
	for i, seed := range m.Inits {
		seed.Amount = model.Num(float64(100 * (1 + i%3)))
	}
}

// EndTime returns that of the first simulation among a model's actions, or 100 if none gives one.
func EndTime(m *model.Model) float64 {
	for _, d := range m.Directives {
		if d.Action == nil {
			continue
		}
		end := d.Action.Named["t_end"]
		if samples := d.Action.Named["sample_times"].List; len(samples) > 0 && end.Text == "" {
			end = samples[len(samples)-1]
		}
		value, isNumber := end.Float()
		if !isNumber {
			value, _ = m.Env().Eval(model.Var(strings.TrimSpace(end.Text)))
		}
		if value > 0 {
			return value
		}
	}
	return 100
}
