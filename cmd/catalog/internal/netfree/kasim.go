package netfree

import (
	"context"
	_ "embed"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/catalog/catalog/cmd/catalog/internal/nfsim"
	"github.com/catalog/catalog/cmd/catalog/internal/python"
	"github.com/catalog/catalog/refine/simulate"
	"github.com/catalog/catalog/schema/model"
)

// driver is the Python program that runs model.ka in kappy, and writes data.csv as the
// KaSim command would.
//
//go:embed driver.py
var driver []byte

// kasim is the KaSim command, or the Python that has the kappy package.
type kasim struct {
	program string
	kappy   string // the folder of the package, or "" for the command
}

// findKaSim prefers the KaSim command to kappy.
func findKaSim(ctx context.Context) (Simulator, error) {
	if program, err := exec.LookPath("KaSim"); err == nil {
		return kasim{program: program}, nil
	}
	if folder, interpreter, found := python.FindPackage(ctx, "kappy"); found {
		return kasim{program: interpreter, kappy: folder}, nil
	}
	return nil, notFound(ctx, "KaSim",
		"Install it with: python3 -m pip install kappy\n    Or put the KaSim command of KappaTools 4 on your PATH.\n"+
			"    If the network is finite, --method ssa or ode needs neither.")
}

func (k kasim) Name() string {
	if k.kappy != "" {
		return "KaSim (kappy)"
	}
	return "KaSim"
}

func (k kasim) run(
	ctx context.Context, folder string, m *model.Model, options simulate.Options, progress simulate.Progress,
) (*trace, error) {
	if err := nfsim.CheckKappa(m); err != nil {
		return nil, err
	}
	p, err := newProbe(nfsim.GuardKappa(m), options)
	if err != nil {
		return nil, err
	}
	if err := os.WriteFile(filepath.Join(folder, "model.ka"), p.text, 0o600); err != nil {
		return nil, err
	}
	// Rounding can put the last sample just past the time, where KaSim would drop it.
	until := simulate.FormatNumber(options.Time + periodOf(options)/100)
	period := simulate.FormatNumber(periodOf(options))
	seed := strconv.Itoa(options.Seed)
	table := filepath.Join(folder, "data.csv")
	j := &job{name: k.Name(), folder: folder, progress: progress}
	var args []string
	if k.kappy == "" {
		args = []string{
			"-i", "model.ka", "-u", "time", "-l", until, "-p", period, "-seed", seed,
			"-mode", "batch", "-d", ".", "-o", "data.csv",
		}
		j.table = table
	} else {
		if err := os.WriteFile(filepath.Join(folder, "driver.py"), driver, 0o600); err != nil {
			return nil, err
		}
		args = []string{"driver.py", until, period, seed}
		j.env = pythonEnv
		j.isProgress = func(line string) bool { return reportDriverTime(line, progress) }
	}
	if err := j.run(ctx, k.program, args...); err != nil {
		return nil, err
	}
	data, err := os.ReadFile(table)
	if err != nil {
		return nil, j.failure(errNoValues.Error())
	}
	course, err := p.course(string(data))
	if err != nil {
		return nil, j.failure(err.Error())
	}
	guard := len(course.Names) - 1
	if err := nfsim.CheckGuard(m, course.Last(guard)); err != nil {
		return nil, err
	}
	course.Names, course.Values = course.Names[:guard], course.Values[:guard]
	return course, nil
}

// reportDriverTime passes on the time in a line such as "time 2.5", and reports whether
// the line was of that form.
func reportDriverTime(line string, progress simulate.Progress) bool {
	number, found := strings.CutPrefix(line, "time ")
	if !found {
		return false
	}
	now, err := parseNumber(number)
	if err != nil {
		return false
	}
	progress(now, "")
	return true
}
