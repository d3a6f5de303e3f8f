package cli

import (
	"cmp"
	"errors"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/netfree"
	"github.com/catalog/catalog/refine/simulate"
	"github.com/catalog/catalog/schema/model"
)

// Bounds on the flags of simulate.
const (
	maxPoints = 1_000_000
	maxScans  = 2
)

// readSimulation reads the flags and the model. It reads the model last, so that a mistyped flag
// costs no wait.
func readSimulation(c *urfave.Context) (*simulation, error) {
	s := &simulation{name: resultName(c.Args().First())}
	for _, read := range []func(*urfave.Context) error{s.readOptions, s.readSweep, s.readSettling} {
		if err := read(c); err != nil {
			return nil, err
		}
	}
	m, err := ReadFileOrModel(c, c.Args().First())
	if err != nil {
		return nil, err
	}
	s.model = m
	if err := s.readValues(c); err != nil {
		return nil, err
	}
	if err := s.chooseMethod(c); err != nil {
		return nil, err
	}
	return s, s.checkDoses(c)
}

// isPositive reports whether a time or a tolerance is above zero, and of a size that solvers take.
func isPositive(x float64) bool { return x >= 1e-100 && x <= 1e100 }

// readOptions leaves the method empty if none was asked for.
func (s *simulation) readOptions(c *urfave.Context) error {
	o := simulate.Options{
		Time:   c.Float64("time"),
		Steady: c.Bool("steady"),
		Points: c.Int("points"),
		Seed:   c.Int("seed"),
		Method: simulate.Method(Choice(c, "method")),
		Atol:   c.Float64("atol"),
		Rtol:   c.Float64("rtol"),
	}
	if !c.IsSet("seed") {
		o.Seed = 1 + rand.IntN(netfree.MaxSeed)
	}
	if c.IsSet("scan") && !c.IsSet("points") {
		o.Points = 1
	}
	for _, name := range c.StringSlice("observe") {
		name = strings.Trim(name, "'")
		if !slices.Contains(o.Observe, name) {
			o.Observe = append(o.Observe, name)
		}
	}
	s.options = o
	switch {
	case !c.IsSet("time") && !o.Steady:
		return UsageErrorf(c, "say how long to simulate, as in --time 50, or give --steady")
	case o.Steady && (c.IsSet("time") || c.IsSet("points")):
		return UsageErrorf(c, "--steady chooses its own times: leave out --time and --points")
	case !o.Steady && !isPositive(o.Time):
		return UsageErrorf(c, "--time must be a positive number, from 1e-100 to 1e100")
	case o.Points < 1 || o.Points > maxPoints:
		return UsageErrorf(c, "--points must be from 1 to %d", maxPoints)
	case o.Seed < 1 || o.Seed > netfree.MaxSeed:
		return UsageErrorf(c, "--seed must be from 1 to %d", netfree.MaxSeed)
	case c.IsSet("atol") && !isPositive(o.Atol):
		return UsageErrorf(c, "--atol must be a positive number, from 1e-100 to 1e100")
	case c.IsSet("rtol") && (!isPositive(o.Rtol) || o.Rtol < 1e-15 || o.Rtol > 0.1):
		return UsageErrorf(c, "--rtol must be from 1e-15 to 0.1")
	case c.String("output") == "-" || c.String("output") == "":
		return UsageErrorf(c, "-o takes a folder: simulate writes two files")
	}
	return nil
}

// readSweep makes each combination of the values of --set and then of --scan. Without either
// there is one, which sets nothing.
func (s *simulation) readSweep(c *urfave.Context) error {
	s.settings = []simulate.Setting{nil}
	cross := func(name string, values []float64) error {
		crossed, err := simulate.Cross(s.settings, name, values)
		if err != nil {
			return UsageErrorf(c, "%v", err)
		}
		s.settings = crossed
		return nil
	}
	for _, list := range c.StringSlice("set") {
		name, values, err := ParseSetting(c, list)
		if err != nil {
			return err
		}
		if err := cross(name, values); err != nil {
			return err
		}
	}
	for _, text := range c.StringSlice("scan") {
		scan, err := simulate.ParseScan(text, c.Bool("linear"))
		if err != nil {
			return UsageErrorf(c, "in --scan %s, %v", text, err)
		}
		if err := cross(scan.Name, scan.Values); err != nil {
			return err
		}
		s.scans = append(s.scans, scan)
	}
	switch {
	case len(s.scans) > maxScans:
		return UsageErrorf(c, "a plot holds at most two scans: list the values of a third variable with --set")
	case len(s.scans) == 0 && c.Bool("linear"):
		return UsageErrorf(c, "--linear needs a --scan")
	}
	return nil
}

// readSettling reads --settle and --before. Without --before, the scanned variables are the dose.
func (s *simulation) readSettling(c *urfave.Context) error {
	if !c.IsSet("settle") {
		if c.IsSet("before") {
			return UsageErrorf(c, "--before needs --settle, as in --settle steady")
		}
		return nil
	}
	if !strings.EqualFold(c.String("settle"), "steady") {
		time, err := strconv.ParseFloat(c.String("settle"), 64)
		if err != nil || !isPositive(time) {
			return UsageErrorf(c, "--settle takes a positive time or the word steady, not %q", c.String("settle"))
		}
		s.options.Settle = time
	}
	for _, text := range c.StringSlice("before") {
		name, values, err := ParseSetting(c, text)
		if err != nil || len(values) > 1 || s.options.Before.Has(name) {
			return UsageErrorf(c, "--before takes NAME=VALUE, once for each name, and not %q", text)
		}
		s.options.Before = append(s.options.Before, simulate.Assignment{Name: name, Value: values[0]})
	}
	if s.options.Before == nil {
		for _, scan := range s.scans {
			s.options.Before = append(s.options.Before, simulate.Assignment{Name: scan.Name})
		}
	}
	if s.options.Before == nil {
		return UsageErrorf(c, "--settle needs a dose: give --scan, or its value before, as in --before ligand=0")
	}
	return nil
}

// checkDoses refuses to settle with the scanned variables at 0, unless each is plainly a dose.
func (s *simulation) checkDoses(c *urfave.Context) error {
	if !c.IsSet("settle") || c.IsSet("before") {
		return nil
	}
	var doses []string
	var refusal *simulate.NotDoseError
	for _, scan := range s.scans {
		err := simulate.CheckDose(s.model, s.settings, scan.Name)
		notDose, isRefused := errors.AsType[*simulate.NotDoseError](err)
		switch {
		case isRefused:
			refusal = cmp.Or(refusal, notDose)
		case err != nil:
			return err
		default:
			doses = append(doses, scan.Name)
		}
	}
	switch {
	case refusal == nil:
		return nil
	case len(doses) > 0:
		return UsageErrorf(c, "--settle needs --before: %v\n    To settle without %[2]s alone, give --before %[2]s=0.", refusal, doses[0])
	}
	return UsageErrorf(c, "--settle needs --before: %v\n    Say what differs while the model settles, as in --before %s=VALUE.",
		refusal, refusal.Name)
}

// readValues crosses the settings with the rows of --values. A flag's value replaces the file's.
func (s *simulation) readValues(c *urfave.Context) error {
	if !c.IsSet("values") {
		return nil
	}
	source, err := ReadSource(c, c.String("values"))
	if err != nil {
		return err
	}
	var names []string
	for _, v := range s.model.Variables {
		if v.Name != "" {
			names = append(names, v.Name)
		}
	}
	table, err := readValues(source, names)
	if err != nil {
		return err
	}
	Warn(c, table.warnings...)
	s.labels = table.labels
	s.tabled = slices.DeleteFunc(slices.Clone(table.settings[0]), func(a simulate.Assignment) bool { return s.settings[0].Has(a.Name) })
	s.settings, err = simulate.Underlay(table.settings, s.settings)
	return err
}

// chooseMethod takes the method asked for, or else the notation's default, and refuses the flags
// that it cannot honour. For Kappa, a flag that only the ODEs have asks for them.
func (s *simulation) chooseMethod(c *urfave.Context) error {
	o := &s.options
	firstSet := func(names ...string) string {
		if i := slices.IndexFunc(names, c.IsSet); i >= 0 {
			return "--" + names[i]
		}
		return ""
	}
	needsODE := firstSet("atol", "rtol")
	if o.Steady {
		needsODE = "--steady"
	} else if o.Before != nil && o.Settle == 0 {
		needsODE = "--settle steady"
	}
	needsNetwork := firstSet("settle", "max-species", "max-agents")
	if o.Method == "" {
		o.Method = simulate.ODE
		if s.model.Notation == model.Kappa && needsODE == "" && needsNetwork == "" {
			o.Method = simulate.NetworkFree
		}
	}
	switch {
	case needsODE != "" && o.Method != simulate.ODE:
		return UsageErrorf(c, "%s needs --method ode", needsODE)
	case needsNetwork != "" && o.Method == simulate.NetworkFree:
		return UsageErrorf(c, "%s needs --method ode or ssa", needsNetwork)
	}
	return nil
}
