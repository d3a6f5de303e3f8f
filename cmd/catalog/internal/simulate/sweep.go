package simulate

import (
	"context"
	"os"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/catalog/catalog/schema/model"
)

// Run is the result of one setting.
type Run struct {
	Index   int // among the settings of the sweep
	Setting Setting
	*Course
}

// Sweep runs m once for each setting, with a run on each core, and returns the runs in order.
// It calls progress as each run starts, with its index; those calls may overlap. After a failure
// it starts no more runs, and returns the first error with the runs that were finished.
func Sweep(
	ctx context.Context, simulator Simulator, m *model.Model, settings []Setting, options Options,
	progress func(run int) Progress,
) ([]Run, error) {
	if keeper, ok := simulator.(interface{ close() }); ok {
		defer keeper.close()
	}
	courses := make([]*Course, len(settings))
	errs := make([]error, len(settings))
	var next atomic.Int64
	var stopped atomic.Bool
	var group sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(settings)) {
		group.Go(func() {
			for !stopped.Load() {
				i := int(next.Add(1)) - 1
				if i >= len(settings) {
					return
				}
				courses[i], errs[i] = runOnce(ctx, simulator, m, settings[i], options, progress(i))
				if errs[i] != nil {
					stopped.Store(true)
				}
			}
		})
	}
	group.Wait()

	var runs []Run
	var first error
	for i, setting := range settings {
		if courses[i] != nil {
			runs = append(runs, Run{Index: i, Setting: setting, Course: courses[i]})
		}
		if first != nil || errs[i] == nil {
			continue
		}
		first = errs[i]
		if varied := setting.Only(Varied(settings)); len(varied) > 0 && ctx.Err() == nil {
			first = within("with "+varied.String(), first)
		}
	}
	return runs, first
}

// runOnce runs m with one setting, in a temporary folder that it removes.
func runOnce(
	ctx context.Context, simulator Simulator, m *model.Model, setting Setting, options Options, progress Progress,
) (*Course, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	m, err := setting.Apply(m)
	if err != nil {
		return nil, err
	}
	folder, err := os.MkdirTemp("", "catalog-simulate-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	course, err := simulator.run(ctx, folder, m, options, progress)
	if err != nil {
		return nil, err
	}
	if !options.Steady {
		course.trim(options.Time)
	}
	if options.Observe != nil {
		course = course.only(options.Observe)
	}
	if slices.ContainsFunc(course.Values, isMissing) {
		return nil, failed(simulator.Name(), nil, "It left an observable out of its table.")
	}
	return course, nil
}
