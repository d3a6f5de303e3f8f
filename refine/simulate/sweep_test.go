package simulate_test

import (
	"context"
	"errors"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/catalog/catalog/refine/simulate"
)

// numbered returns settings in which k counts from 0.
func numbered(runs int) []simulate.Setting {
	var settings []simulate.Setting
	for k := range runs {
		settings = append(settings, simulate.Setting{{Name: "k", Value: float64(k)}})
	}
	return settings
}

// runnerFunc is a runner that is told the number of its setting.
type runnerFunc func(ctx context.Context, k int) (*simulate.Course, error)

func (f runnerFunc) Run(ctx context.Context, setting simulate.Setting, _ simulate.Progress) (*simulate.Course, error) {
	return f(ctx, int(setting[0].Value))
}

func useCores(t *testing.T, cores int) {
	before := runtime.GOMAXPROCS(cores)
	t.Cleanup(func() { runtime.GOMAXPROCS(before) })
}

func TestASweepIsTheSameOnAnyNumberOfCores(t *testing.T) {
	text := alone.bngl("k := 1; A = 1; B = k; A + B <-> C @ 3, 1; 0 <-> A @ if(C>0.3,1,2), 1")
	sweep := func(cores int) (runs []simulate.Run) {
		useCores(t, cores)
		s := simulatorOf(t, text, simulate.Options{Time: 3, Points: 4, Before: simulate.Setting{{Name: "k"}}})
		err := simulate.Sweep(t.Context(), s, numbered(40), nil, func(run simulate.Run) error {
			runs = append(runs, run)
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
		return runs
	}
	if one, many := sweep(1), sweep(7); len(one) != 40 || !reflect.DeepEqual(one, many) {
		t.Errorf("got %v on one core, and %v on seven", one, many)
	}
}

func TestASweepHandsOverInOrderUntilItStops(t *testing.T) {
	errRun, errTake := errors.New("the run failed"), errors.New("the disk is full")
	const never = -1
	for _, c := range []struct {
		name                 string
		failing              []int
		refusedAt, cancelsAt int
		want                 []int
		err                  error
		says                 string
	}{
		{"all", nil, never, never, []int{0, 1, 2, 3, 4, 5, 6, 7}, nil, ""},
		{"a run fails", []int{3}, never, never, []int{0, 1, 2}, errRun, "with k = 3"},
		{"an earlier one fails later", []int{1, 3}, never, never, []int{0, 2}, errRun, "with k = 1"},
		{"taking fails", nil, 1, never, []int{0, 1}, errTake, ""},
		{"cancelled", nil, never, 2, []int{2, 3}, context.Canceled, ""},
	} {
		useCores(t, 4)
		synctest.Test(t, func(t *testing.T) {
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			runner := runnerFunc(func(ctx context.Context, k int) (*simulate.Course, error) {
				select {
				case <-ctx.Done():
					return nil, ctx.Err()
				case <-time.After(time.Duration(100-k) * time.Second): // so that later runs end sooner
				}
				if k == c.cancelsAt {
					cancel()
				}
				if slices.Contains(c.failing, k) {
					return nil, errRun
				}
				return &simulate.Course{Times: []float64{float64(k)}}, nil
			})
			var taken []int
			err := simulate.Sweep(ctx, runner, numbered(8), nil, func(run simulate.Run) error {
				if taken = append(taken, run.Index); run.End() != float64(run.Index) || run.Setting[0].Value != run.End() {
					t.Errorf("%s: got the run %+v", c.name, run)
				}
				if run.Index == c.refusedAt {
					return errTake
				}
				return nil
			})
			if !slices.Equal(taken, c.want) || !errors.Is(err, c.err) || err != nil && !strings.Contains(err.Error(), c.says) {
				t.Errorf("%s: got %v and %v, want %v and %v", c.name, taken, err, c.want, c.err)
			}
		})
	}
}

func TestFewRunsWaitForASlowOne(t *testing.T) {
	useCores(t, 4)
	synctest.Test(t, func(t *testing.T) {
		large := &simulate.Course{Times: make([]float64, 1000), Values: make([][]float64, 1000)}
		var started atomic.Int32
		runner := runnerFunc(func(_ context.Context, k int) (*simulate.Course, error) {
			if started.Add(1); k == 0 {
				time.Sleep(time.Hour)
				if started.Load() > 20 {
					t.Errorf("%d runs of a million values have started", started.Load())
				}
			}
			return large, nil
		})
		if err := simulate.Sweep(t.Context(), runner, numbered(500), nil, func(simulate.Run) error { return nil }); err != nil || started.Load() != 500 {
			t.Errorf("got %v after %d runs", err, started.Load())
		}
	})
}
