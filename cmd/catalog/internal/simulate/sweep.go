package simulate

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/catalog/catalog/schema/model"
)

// maxRuns is the most runs that one sweep may have.
const maxRuns = 1000

// Assignment gives a variable a value.
type Assignment struct {
	Name  string
	Value float64
}

// Setting is the assignments of one run.
type Setting []Assignment

func (s Setting) String() string {
	parts := make([]string, len(s))
	for i, a := range s {
		parts[i] = a.Name + " = " + formatNumber(a.Value)
	}
	return strings.Join(parts, ", ")
}

// Cross returns each of settings with each value of one more variable.
func Cross(settings []Setting, name string, values []float64) ([]Setting, error) {
	if slices.ContainsFunc(settings[0], func(a Assignment) bool { return a.Name == name }) {
		return nil, fmt.Errorf("%s is set twice: give all its values in one list", name)
	}
	if len(settings)*len(values) > maxRuns {
		return nil, fmt.Errorf("the sweep has more than %d runs: give fewer values", maxRuns)
	}
	var crossed []Setting
	for _, setting := range settings {
		for _, value := range values {
			crossed = append(crossed, append(slices.Clone(setting), Assignment{name, value}))
		}
	}
	return crossed, nil
}

// Apply returns a copy of m with the values of s.
func (s Setting) Apply(m *model.Model) (*model.Model, error) {
	set := *m
	set.Variables = slices.Clone(m.Variables)
	for _, a := range s {
		if err := set.Set(a.Name, a.Value); err != nil {
			return nil, err
		}
	}
	return &set, nil
}

// Check reports, before any slow work, why a sweep of m would fail or show nothing.
func Check(m *model.Model, settings []Setting, method Method) error {
	if !slices.ContainsFunc(m.Variables, func(v *model.Variable) bool { return v.Observed }) {
		remedy := "Add one, as in %obs: 'bound' |A(x[_])|"
		if m.Notation == model.BNGL {
			remedy = "Add one to the observables block, as in Molecules Bound A(x!+)"
		}
		return model.Diagnostics{{Cause: "the model has no observable, so there is nothing to record", Remedy: remedy}}
	}
	if m.Notation == model.BNGL && method == NetworkFree {
		if err := checkNFsim(m); err != nil {
			return err
		}
	}
	_, err := settings[0].Apply(m)
	return err
}

// Run is the result of one setting.
type Run struct {
	Setting Setting
	*Course
}

// Sweep runs the plain model m once for each setting, in order. With an error it also
// returns the runs that were finished.
func Sweep(ctx context.Context, simulator Simulator, m *model.Model, settings []Setting, options Options, progress func(run int) Progress) ([]Run, error) {
	var runs []Run
	for i, setting := range settings {
		course, err := runOnce(ctx, simulator, m, setting, options, progress(i))
		if err != nil {
			if len(setting) > 0 && ctx.Err() == nil {
				err = fmt.Errorf("with %s: %w", setting, err)
			}
			return runs, err
		}
		course.trim(options.Time)
		runs = append(runs, Run{setting, course})
	}
	return runs, nil
}

func runOnce(ctx context.Context, simulator Simulator, m *model.Model, setting Setting, options Options, progress Progress) (*Course, error) {
	m, err := setting.Apply(m)
	if err != nil {
		return nil, err
	}
	folder, err := os.MkdirTemp("", "catalog-simulate-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	return simulator.run(ctx, folder, m, options, progress)
}

func save(path string, m *model.Model, write func(io.Writer, *model.Model) error) error {
	var text bytes.Buffer
	if err := write(&text, m); err != nil {
		return err
	}
	return os.WriteFile(path, text.Bytes(), 0o600)
}
