package simulate

import (
	"cmp"
	"context"
	_ "embed"
	"encoding/csv"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/catalog/catalog/schema/kappa"
	"github.com/catalog/catalog/schema/model"
)

//go:embed driver.py
var driver []byte

// kasim is the KaSim command, or the Python that has the kappy package.
type kasim struct {
	program string
	kappy   string // the folder of the package, or "" for the command
}

func findKaSim(ctx context.Context) (Simulator, error) {
	if program, err := exec.LookPath("KaSim"); err == nil {
		return kasim{program: program}, nil
	}
	if folder, python, found := findPackage(ctx, "kappy"); found {
		return kasim{program: python, kappy: folder}, nil
	}
	return nil, cmp.Or[error](ctx.Err(), &MissingError{"KaSim",
		"Install it with: python3 -m pip install kappy\n    Or put the KaSim command of KappaTools 4 on your PATH."})
}

func (k kasim) Name() string {
	if k.kappy != "" {
		return "KaSim (kappy)"
	}
	return "KaSim"
}

func (k kasim) run(ctx context.Context, folder string, m *model.Model, options Options, progress Progress) (*Course, error) {
	if err := save(filepath.Join(folder, "model.ka"), m, kappa.Write); err != nil {
		return nil, err
	}
	j := &job{name: k.Name(), folder: folder, progress: progress}
	until, period, seed := formatNumber(options.Time), formatNumber(options.period()), strconv.Itoa(options.Seed)
	args := []string{"-i", "model.ka", "-u", "time", "-l", until, "-p", period, "-seed", seed, "-mode", "batch", "-d", ".", "-o", "data.csv"}
	table := filepath.Join(folder, "data.csv")
	if k.kappy == "" {
		j.table = table
	} else {
		if err := os.WriteFile(filepath.Join(folder, "driver.py"), driver, 0o600); err != nil {
			return nil, err
		}
		args, j.env = []string{"driver.py", until, period, seed}, []string{"PYTHONIOENCODING=utf-8"}
		j.line = func(text string) bool {
			rest, isTime := strings.CutPrefix(text, "time ")
			now, err := parseNumber(rest)
			if isTime = isTime && err == nil; isTime {
				progress(now, "")
			}
			return isTime
		}
	}
	if err := j.run(ctx, k.program, args...); err != nil {
		return nil, err
	}
	course, err := readKaSim(table)
	if err != nil {
		return nil, j.failure(err.Error())
	}
	return course, nil
}

// readKaSim reads comma-separated values, below comments and a row of names.
func readKaSim(path string) (*Course, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	reader := csv.NewReader(file)
	reader.Comment, reader.LazyQuotes, reader.TrimLeadingSpace = '#', true, true
	records, err := reader.ReadAll()
	if err != nil {
		return nil, err
	}
	course, err := newCourse(records)
	for i := 0; err == nil && i < len(course.Names); i++ {
		if name := course.Names[i]; strings.Count(name, "'") == 2 && name[0] == '\'' && name[len(name)-1] == '\'' {
			course.Names[i] = strings.Trim(name, "'")
		}
	}
	return course, err
}
