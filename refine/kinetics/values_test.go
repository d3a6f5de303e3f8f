package kinetics_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/kinetics"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
)

func TestCompiledValuesAreThoseOfTheModel(t *testing.T) {
	for seed := range seeds {
		d := draw(t, seed)
		for range 10 {
			d.addVariable(d.expression(3))
		}
		values := valuesOf(t, d.network)
		readout, err := values.Readout(d.names)
		if err != nil {
			t.Fatal(err)
		}
		got := make([]float64, len(d.names))
		values.Read(readout, d.time+1, d.amounts, got) // of which nothing may remain
		values.Read(readout, d.time, d.amounts, got)
		for i, name := range d.names {
			if want := d.value(model.Var(name), d.time); !isClose(got[i], want, 1e-10) {
				t.Errorf("seed %d: %s is %g, want %g", seed, name, got[i], want)
			}
		}
	}
}

func TestRateBoundsEncloseTheRate(t *testing.T) {
	for seed := range seeds {
		d := draw(t, seed)
		d.network.Reactions = nil
		for range 10 {
			d.network.Reactions = append(d.network.Reactions, network.Reaction{Factor: 2, Rate: d.expression(4)})
		}
		values := valuesOf(t, d.network)
		values.SetState(0, d.amounts)
		for i, r := range d.network.Reactions {
			for _, width := range []float64{0, 0.01, 1, 10} {
				low, high := kinetics.NewEnclosure(values).Bounds(i, d.time-1e-9, d.time+width+1e-9) // which allows for rounding at a jump
				for k := range 21 {
					time := d.time + width*float64(k)/20
					values.SetTime(time)
					rate := values.Rate(i)
					if slack := 1e-9 * (1 + math.Abs(rate)); rate < low-slack || rate > high+slack {
						t.Errorf("seed %d: twice %s is %g at time %g, outside %g to %g", seed, bngl.FormatExpr(r.Rate), rate, time, low, high)
						break
					}
				}
			}
		}
	}
}

func networkOf(t *testing.T, text string) *network.Network {
	t.Helper()
	n, err := network.Generate(t.Context(), testkit.Read(t, text), network.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func decay(rate string, parameters ...string) string {
	return testkit.Block("parameters", parameters...) + testkit.Block("seed species", "A() total") +
		testkit.Block("observables", "Molecules Left A()") + testkit.Block("reaction rules", "A() -> 0 "+rate)
}

func TestRateBoundsCloseIn(t *testing.T) {
	values := valuesOf(t, networkOf(t, decay("Left*exp(-((time()-5)^2))", "total 1")))
	values.SetObservable(0, 3)
	if low, high := kinetics.NewEnclosure(values).Bounds(0, 4, 7); !isClose(low, 3*math.Exp(-4), 1e-12) || high != 3 {
		t.Errorf("got %g to %g", low, high)
	}
	if observables, time := values.Reads(0); !slices.Equal(observables, []int{0}) || !time || values.IsConstant(0) {
		t.Errorf("the rate reads %v, and the time: %t", observables, time)
	}
}

func TestParameters(t *testing.T) {
	system, err := kinetics.Compile(networkOf(t, decay("k", "base 2", "k 3*base", "total base+n__FREE")))
	if err != nil {
		t.Fatal(err)
	}
	values := system.NewValues()
	for _, c := range []struct {
		given      map[string]float64
		rate, seed float64 // zero if a free parameter has no value
	}{
		{map[string]float64{"n__FREE": 10}, 6, 12},
		{map[string]float64{"n__FREE": 10, "base": 5}, 15, 15},
		{map[string]float64{"n__FREE": 1, "base": 5, "k": 7}, 7, 6},
		{map[string]float64{"base": 5}, 0, 0},
		{map[string]float64{"n__FREE": 0}, 6, 2},
	} {
		values.Reset()
		for name, value := range c.given {
			if err := values.Set(name, value); err != nil {
				t.Fatal(err)
			}
		}
		err := values.Update()
		if free, isFree := errors.AsType[*model.FreeError](err); c.rate == 0 {
			if !isFree || free.Name != "n__FREE" {
				t.Errorf("%v: got the error %v", c.given, err)
			}
			continue
		}
		seed := make([]float64, 1)
		if values.Seeds(seed); err != nil || values.Rate(0) != c.rate || seed[0] != c.seed {
			t.Errorf("%v: got the rate %g, the seed %g and the error %v", c.given, values.Rate(0), seed[0], err)
		}
	}
	_, unread := system.Readout([]string{"Right"})
	for _, err := range []error{values.Set("Left", 1), values.Set("absent", 1), unread} {
		if _, isName := errors.AsType[*kinetics.NameError](err); !isName {
			t.Errorf("got %v for a wrong name", err)
		}
	}
}

func TestASeedThatIsOnlyRoundingIsZero(t *testing.T) {
	for total, want := range map[string]float64{"100*(1-0.7-0.2-0.1)": 0, "1e-30*(1-0.5)": 5e-31} {
		seeds := make([]float64, 1)
		valuesOf(t, networkOf(t, decay("1", "total "+total))).Seeds(seeds)
		if seeds[0] != want {
			t.Errorf("%s gives %g", total, seeds[0])
		}
	}
}
