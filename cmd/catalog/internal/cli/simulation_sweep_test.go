package cli

import (
	"context"
	"errors"
	"flag"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/simulate"
	"github.com/catalog/catalog/schema/model"
)

// runnerFunc stands in for a simulator, given the value of a run's one variable.
type runnerFunc func(value float64) (*simulate.Course, error)

func (f runnerFunc) Run(_ context.Context, setting simulate.Setting, _ simulate.Progress) (*simulate.Course, error) {
	return f(setting[0].Value)
}

// sweepOver returns a simulation in which k counts the runs from 0.
func sweepOver(runs int) *simulation {
	s := &simulation{}
	for k := range runs {
		s.settings = append(s.settings, simulate.Setting{{Name: "k", Value: float64(k)}})
	}
	return s
}

func flatCourse(points int) *simulate.Course {
	return &simulate.Course{Names: []string{"A"}, Times: make([]float64, points), Values: [][]float64{make([]float64, points)}}
}

// commandIn returns the context of a command on the model m, whose output is a new folder.
func commandIn(ctx context.Context, t *testing.T, messages io.Writer) *urfave.Context {
	t.Helper()
	flags := flag.NewFlagSet("", flag.ContinueOnError)
	flags.String("output", t.TempDir(), "")
	if err := flags.Parse([]string{"m"}); err != nil {
		t.Fatal(err)
	}
	c := urfave.NewContext(&urfave.App{ErrWriter: messages}, flags, nil)
	c.Context = ctx
	return c
}

func TestARunThatDoesNotStopCostsNoFinishedOne(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	c := commandIn(ctx, t, io.Discard)
	err := sweepOver(3).sweep(c, runnerFunc(func(k float64) (*simulate.Course, error) {
		if k == 2 {
			interrupt()
		}
		if k != 1 {
			<-t.Context().Done()
		}
		return flatCourse(1), nil
	}))
	if got := testkit.Text(t, resultPath(c, ".partial.csv")); !errors.Is(err, context.Canceled) || got != "k,time,A\n1,0,0\n" {
		t.Errorf("got %v, and the table %q", err, got)
	}
}

func TestARunIsKeptWholeOrNotAtAll(t *testing.T) {
	path := filepath.Join(t.TempDir(), "m.csv")
	file, err := newDraft(path)
	if err != nil {
		t.Fatal(err)
	}
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	s := sweepOver(2)
	table := &runTable{out: writerFunc(func(p []byte) (int, error) {
		interrupt()
		return file.Write(p)
	})}
	for i, points := range []int{2, csvBuffer} {
		err = s.take(ctx, table, simulate.Run{Index: i, Setting: s.settings[i], Course: flatCourse(points)})
	}
	if !errors.Is(err, context.Canceled) {
		t.Errorf("the long run gave %v", err)
	}
	if err := s.keep(table, file, path); err != nil {
		t.Fatal(err)
	}
	if got := testkit.Text(t, path); got != "k,time,A\n0,0,0\n0,0,0\n" {
		t.Errorf("the table has %d bytes", len(got))
	}
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

func TestWhatIsRememberedDoesNotGrowWithRunsTimesPoints(t *testing.T) {
	const runs, points = 3 * maxCourses, 5000
	s := sweepOver(runs)
	c := commandIn(t.Context(), t, io.Discard)
	if err := s.sweep(c, runnerFunc(func(float64) (*simulate.Course, error) { return flatCourse(points), nil })); err != nil {
		t.Fatal(err)
	}
	curves := 0
	for _, run := range s.runs {
		curves += len(run.curves)
		if run.curves != nil && cap(run.curves[0].Y) > points/4 {
			t.Fatalf("a curve has room for %d points", cap(run.curves[0].Y))
		}
	}
	if curves != maxCourses || s.runs[0].curves == nil || s.runs[runs-1].curves == nil {
		t.Errorf("%d curves are kept, and should include the first and the last", curves)
	}
	if rows := strings.Count(testkit.Text(t, resultPath(c, ".csv")), "\n"); rows != 1+runs*points {
		t.Errorf("the table has %d rows", rows)
	}
}

func TestAWarningOfSeveralRunsIsPrintedOnce(t *testing.T) {
	var messages strings.Builder
	err := sweepOver(6).sweep(commandIn(t.Context(), t, &messages), runnerFunc(func(k float64) (*simulate.Course, error) {
		course := flatCourse(1)
		course.Warnings = []*model.Diagnostic{{Cause: []string{"even", "odd"}[int(k)%2]}}
		return course, nil
	}))
	if got := messages.String(); err != nil || strings.Count(got, "even") != 1 || strings.Count(got, "odd") != 1 {
		t.Errorf("got %v, and the messages %q", err, got)
	}
}

func TestADraftKeepsALinkAndThePermissions(t *testing.T) {
	folder := t.TempDir()
	target, link := filepath.Join(folder, "target"), filepath.Join(folder, "link")
	if err := errors.Join(os.WriteFile(target, nil, privateMode), os.Symlink(target, link)); err != nil {
		t.Fatal(err)
	}
	for _, path := range []string{target, link} {
		file, err := newDraft(path)
		if err != nil {
			t.Fatal(err)
		}
		if err := errors.Join(Text(path+"\n")(file), file.keep(path)); err != nil {
			t.Fatal(err)
		}
		info, err := os.Stat(target)
		if err != nil || info.Mode() != privateMode || testkit.Text(t, target) != path+"\n" {
			t.Errorf("through %s, the file is %v: %v", path, info, err)
		}
	}
	if entries, err := os.ReadDir(folder); len(entries) != 2 {
		t.Errorf("the folder has %v: %v", entries, err)
	}
}
