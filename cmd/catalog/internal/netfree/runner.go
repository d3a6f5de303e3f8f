package netfree

import (
	"context"
	"os"
	"slices"

	"github.com/catalog/catalog/refine/simulate"
	"github.com/catalog/catalog/schema/model"
)

// Runner is a [simulate.Runner] that gives a plain model to a simulator.
type Runner struct {
	Simulator Simulator
	Model     *model.Model
	Options   simulate.Options
}

// Run runs the model with one setting, in a temporary folder that it removes. Progress may be nil.
func (r Runner) Run(ctx context.Context, setting simulate.Setting, progress simulate.Progress) (*simulate.Course, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if progress == nil {
		progress = func(float64, string) {}
	}
	m, err := setting.Apply(r.Model)
	if err != nil {
		return nil, err
	}
	m, warnings, err := withWholeCopies(m)
	if err != nil {
		return nil, err
	}
	folder, err := os.MkdirTemp("", "catalog-simulate-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	course, err := r.Simulator.run(ctx, folder, m, r.Options, progress)
	if err != nil {
		return nil, err
	}
	course.trim(r.Options.Time)
	if r.Options.Observe != nil {
		course = course.only(r.Options.Observe)
	}
	if slices.ContainsFunc(course.Values, isMissing) {
		return nil, failed(r.Simulator.Name(), nil, "It left an observable out of its table.")
	}
	course.Warnings = warnings
	return &course.Course, nil
}
