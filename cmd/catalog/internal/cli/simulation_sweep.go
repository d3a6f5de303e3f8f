package cli

// This file takes the runs as they finish. Their rows go to a draft of the CSV, and only what the report and the
// plot need stays in memory. The draft becomes the result if it is whole, and else the partial one.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/netfree"
	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/refine/simulate"
	"github.com/catalog/catalog/schema/model"
)

// After an interruption, the runs have so long to notice it, and those that were finished to be written.
const (
	timeToStop  = patience / 4
	timeToWrite = patience * 3 / 4
)

// outcome is what is remembered of a run.
type outcome struct {
	index   int // among the settings
	setting simulate.Setting
	end     float64
	last    []float64    // by observable
	curves  []view.Curve // likewise, if the plot shows the run's course
}

// sweep runs each setting, and writes the CSV.
func (s *simulation) sweep(c *urfave.Context, runner simulate.Runner) error {
	path := resultPath(c, ".csv")
	file, err := newDraft(path)
	if err != nil {
		return err
	}
	table := &runTable{out: file, onlyLast: len(s.scans) > 0 && s.options.Points <= 1}
	writing, cancel := outlasting(c.Context, timeToWrite)
	defer cancel()
	failure := s.runAll(c, runner, func(run simulate.Run) error { return cannotWrite(path, s.take(writing, table, run)) })
	if failure != nil {
		path = resultPath(c, ".partial.csv")
	}
	// Nothing is printed before this, since a standard error that has gone can end the process.
	unkept := s.keep(table, file, path)
	Warn(c, s.warnings...)
	switch {
	case failure == nil:
		return unkept
	case unkept != nil:
		PrintError(c.App.ErrWriter, unkept)
	case len(s.runs) > 0:
		fmt.Fprintf(c.App.ErrWriter, "Kept %s in %s\n", view.Plural(len(s.runs), "finished run"), path)
	}
	keepLog(c, failure)
	return failure
}

// runAll gives take the runs in order, under a progress bar.
func (s *simulation) runAll(c *urfave.Context, runner simulate.Runner, take func(simulate.Run) error) error {
	const label = "simulating"
	bar := StartProgress(c.App.ErrWriter, label)
	defer bar.Stop()
	waiting, cancel := outlasting(c.Context, timeToStop)
	defer cancel()
	watched := &watchedRunner{runner: runner, abandon: waiting.Done(), bar: bar, total: len(s.settings)}
	if len(s.settings) > 1 {
		bar.Set(0, len(s.settings))
		return simulate.Sweep(c.Context, watched, s.settings, nil, take)
	}
	// While the one run has a status to report, that stands in place of the label and the bar.
	shown := ""
	progress := func(time float64, status string) {
		if status != shown {
			shown = status
			bar.Stage(cmp.Or(status, label))
		}
		if status == "" && !s.options.Steady {
			bar.Set(int(100*min(time/s.options.Time, 1)), 100)
		}
	}
	return simulate.Sweep(c.Context, watched, s.settings, func(int) simulate.Progress { return progress }, take)
}

// outlasting returns a context that ends some time after ctx does.
func outlasting(ctx context.Context, by time.Duration) (context.Context, context.CancelFunc) {
	later, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(by, cancel) })
	return later, func() {
		stop()
		cancel()
	}
}

// watchedRunner counts the finished runs on a bar. It stops waiting for a run when abandon is closed, so that
// one long step cannot cost the results of the others.
type watchedRunner struct {
	runner  simulate.Runner
	abandon <-chan struct{}
	bar     *ProgressBar
	total   int

	mutex    sync.Mutex
	finished int
}

func (w *watchedRunner) Run(ctx context.Context, setting simulate.Setting, progress simulate.Progress) (*simulate.Course, error) {
	var course *simulate.Course
	done := make(chan error, 1)
	go func() {
		var err error
		course, err = w.runner.Run(ctx, setting, progress)
		done <- err
	}()
	select {
	case <-w.abandon:
		return nil, context.Canceled
	case err := <-done:
		if err == nil && w.total > 1 {
			w.count()
		}
		return course, err
	}
}

func (w *watchedRunner) count() {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	w.finished++
	w.bar.Set(w.finished, w.total)
}

// take adds a run to the table, and remembers its outcome.
func (s *simulation) take(ctx context.Context, table *runTable, run simulate.Run) error {
	if len(s.runs) == 0 {
		s.names = run.Names
		table.addHeader(s.labelHeadings(), run)
	}
	cells := lists.Map(s.labels, func(column labelColumn) string { return s.label(column, run.Index) })
	if err := table.add(ctx, cells, run); err != nil {
		return err
	}
	kept := outcome{index: run.Index, setting: run.Setting, end: run.End(), last: make([]float64, len(run.Values))}
	for i, values := range run.Values {
		kept.last[i] = run.Last(i)
		if s.plotsCourse(run.Index) {
			kept.curves = append(kept.curves, view.Curve{X: run.Times, Y: values}.Thinned())
		}
	}
	s.runs = append(s.runs, kept)
	for _, warning := range run.Warnings {
		s.noteWarning(warning)
	}
	return nil
}

func (s *simulation) noteWarning(warning *model.Diagnostic) {
	if s.warned == nil {
		s.warned = map[model.Diagnostic]bool{}
	}
	if !s.warned[*warning] {
		s.warned[*warning] = true
		s.warnings = append(s.warnings, warning)
	}
}

// keep makes the whole runs of a table the file at path. Without any, it writes none.
func (s *simulation) keep(table *runTable, file draft, path string) error {
	if len(s.runs) == 0 {
		file.discard()
		return nil
	}
	err := table.flush()
	if table.written > table.whole {
		err = file.Truncate(table.whole)
	}
	if err != nil {
		file.discard()
		return cannotWrite(path, err)
	}
	return file.keep(path)
}

// keepLog saves the log of a simulator that failed. It prints its own failure, since the caller has that one to return.
func keepLog(c *urfave.Context, failure error) {
	failed, ok := errors.AsType[*netfree.FailedError](failure)
	if !ok || failed.Log == "" {
		return
	}
	path := resultPath(c, ".log")
	if err := WriteFile(path, Text(failed.Log+"\n")); err != nil {
		PrintError(c.App.ErrWriter, err)
		return
	}
	fmt.Fprintln(c.App.ErrWriter, "Kept the simulator's log in", path)
}
