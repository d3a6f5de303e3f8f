package simulate

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
)

const script = "BNG2.pl"

type bioNetGen struct {
	perl, home string
}

func findBioNetGen(ctx context.Context) (Simulator, error) {
	const remedy = "Install it with: python3 -m pip install bionetgen\n    Or set BNGPATH to the folder that holds " + script + "."
	home, err := filepath.Abs(bioNetGenHome(ctx))
	if err == nil {
		_, err = os.Stat(filepath.Join(home, script))
	}
	if err != nil {
		program := "BioNetGen"
		if path := os.Getenv("BNGPATH"); path != "" {
			program = fmt.Sprintf("%s in BNGPATH, %s,", script, path)
		}
		return nil, cmp.Or[error](ctx.Err(), &MissingError{program, remedy})
	}
	perl, err := exec.LookPath("perl")
	if err != nil {
		return nil, &MissingError{"Perl, which BioNetGen needs,", "Install Perl 5, and put it on your PATH."}
	}
	return bioNetGen{perl, home}, nil
}

// bioNetGenHome returns the folder in which to look for the script.
func bioNetGenHome(ctx context.Context) string {
	if home := os.Getenv("BNGPATH"); home != "" {
		return home
	}
	for _, folder := range filepath.SplitList(os.Getenv("PATH")) {
		if path, err := filepath.EvalSymlinks(filepath.Join(folder, script)); err == nil && filepath.IsAbs(folder) {
			return filepath.Dir(path)
		}
	}
	if folder, _, found := findPackage(ctx, "bionetgen"); found {
		return filepath.Join(folder, cmp.Or(map[string]string{"darwin": "bng-mac", "windows": "bng-win"}[runtime.GOOS], "bng-linux"))
	}
	return os.DevNull
}

func (bioNetGen) Name() string { return "BioNetGen" }

func isAction(o *model.Other) bool { return o.Kind == "action" || o.Kind == "protocol" }

// generation returns the model's own action to generate the network, with its limits, or nil.
func generation(m *model.Model, method Method) *model.Other {
	i := slices.IndexFunc(m.Others, func(o *model.Other) bool {
		return o.Kind == "action" && strings.HasPrefix(o.Text, "generate_network")
	})
	if i < 0 || method == NetworkFree {
		return nil
	}
	return m.Others[i]
}

// Ignored warns of each action of a BNGL model that would have changed the result.
// Only the first that generates the network is run.
func Ignored(m *model.Model, method Method) []*model.Diagnostic {
	var warnings []*model.Diagnostic
	for _, other := range m.Others {
		if m.Notation == model.BNGL && isAction(other) && !other.Inert && other != generation(m, method) {
			warnings = append(warnings, &model.Diagnostic{Pos: other.Pos, Cause: "this action is not run",
				Remedy: "Give values with --set, or run the output of catalog refine in BioNetGen itself."})
		}
	}
	return warnings
}

// checkNFsim refuses the rules that NFsim applies wrongly.
func checkNFsim(m *model.Model) error {
	loose := func(side model.Pattern) bool { return len(side.Components()) > len(side.Complexes) }
	var problems model.Diagnostics
	for _, rule := range m.Rules {
		if loose(rule.Left) || loose(rule.Right) && (rule.Reverse != nil || rule.Arrhenius != nil) {
			problems = append(problems, &model.Diagnostic{Pos: rule.Pos,
				Cause:  "NFsim cannot run a reactant whose molecules share a complex with no bond written",
				Remedy: "Simulate the model in Kappa. Or use --method ode or ssa, with max_agg in generate_network if complexes can grow without end."})
		}
	}
	return problems.Err()
}

// withActions returns m with the actions of one simulation in place of its own.
func withActions(m *model.Model, options Options) *model.Model {
	action := func(text string) *model.Other {
		return &model.Other{Statement: model.Statement{Text: text}, Kind: "action"}
	}
	run := *m
	run.Others = slices.DeleteFunc(slices.Clone(m.Others), isAction)
	arguments := fmt.Sprintf(`method=>"%s",prefix=>"data",t_end=>%s,n_steps=>%d,print_functions=>1`, options.Method, formatNumber(options.Time), options.Points)
	if options.Method != ODE {
		arguments += fmt.Sprintf(",seed=>%d", options.Seed)
	}
	if options.Method == NetworkFree { // so that + means two complexes, with no bound on molecules
		arguments += `,complex=>1,gml=>2000000000,param=>"-bscb"`
	} else {
		run.Others = append(run.Others, cmp.Or(generation(m, options.Method), action("generate_network({overwrite=>1})")))
	}
	run.Others = append(run.Others, action("simulate({"+arguments+"})"))
	return &run
}

var iteration = regexp.MustCompile(`^Iteration\s+(\d+):\s+(\d+) species\s+(\d+) rxns`)

// lastIteration is where BioNetGen stops by default, whether or not the network is whole.
const lastIteration = "100"

func (b bioNetGen) run(ctx context.Context, folder string, m *model.Model, options Options, progress Progress) (*Course, error) {
	if err := save(filepath.Join(folder, "model.bngl"), withActions(m, options), bngl.Write); err != nil {
		return nil, err
	}
	own := generation(m, options.Method)
	bounded, cut := own != nil && strings.Contains(own.Text, "max_iter"), false
	j := &job{name: b.Name(), folder: folder, env: []string{"BNGPATH=" + b.home}, progress: progress, table: filepath.Join(folder, "data.gdat")}
	j.line = func(text string) bool {
		match := iteration.FindStringSubmatch(text)
		if match != nil {
			cut = cut || match[1] == lastIteration && !bounded
			progress(0, fmt.Sprintf("generating the network: %s species, %s reactions", match[2], match[3]))
		}
		return match != nil
	}
	if err := j.run(ctx, b.perl, filepath.Join(b.home, script), "model.bngl"); err != nil {
		return nil, err
	}
	if cut {
		return nil, &FailedError{b.Name(), "    The network still grows after " + lastIteration + " rounds. Use --method nf, or bound it in generate_network."}
	}
	course, err := readGDAT(j.table)
	if err != nil {
		return nil, j.failure(err.Error())
	}
	// BioNetGen also prints the functions that it makes for rates.
	return course.only(func(name string) bool {
		return slices.ContainsFunc(m.Variables, func(v *model.Variable) bool { return v.Name == name })
	}), nil
}

// readGDAT reads columns parted by spaces, whose names follow a #.
func readGDAT(path string) (*Course, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var records [][]string
	for line := range strings.Lines(strings.NewReplacer("#", "", "()", "").Replace(string(data))) {
		if fields := strings.Fields(line); len(fields) > 0 {
			records = append(records, fields)
		}
	}
	return newCourse(records)
}
