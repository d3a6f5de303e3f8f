package netfree

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/catalog/catalog/cmd/catalog/internal/python"
	"github.com/catalog/catalog/refine/simulate"
	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
)

// bngScript is BioNetGen's main program.
const bngScript = "BNG2.pl"

// bioNetGen is an installation of BioNetGen.
type bioNetGen struct {
	perl string // the interpreter
	home string // the folder of bngScript
}

func findBioNetGen(ctx context.Context) (Simulator, error) {
	home, err := findBioNetGenHome(ctx)
	if err != nil {
		return nil, err
	}
	perl, err := exec.LookPath("perl")
	if err != nil {
		return nil, &MissingError{
			Program: "Perl, which BioNetGen needs,",
			Remedy:  "Install Perl 5, and put it on your PATH.",
		}
	}
	return bioNetGen{perl: perl, home: home}, nil
}

func findBioNetGenHome(ctx context.Context) (string, error) {
	const remedy = "Install it with: python3 -m pip install bionetgen\n" +
		"    Or set BNGPATH to the folder that holds " + bngScript + "."
	if home, found := bioNetGenHome(ctx); found {
		return home, nil
	}
	program := "BioNetGen"
	if path := os.Getenv("BNGPATH"); path != "" {
		program = fmt.Sprintf("%s in BNGPATH, %s,", bngScript, path)
	}
	return "", notFound(ctx, program, remedy)
}

// bioNetGenHome returns the absolute path of the folder that holds bngScript. It takes
// BNGPATH if that is set, and else looks on PATH and then in the Python package.
func bioNetGenHome(ctx context.Context) (home string, found bool) {
	home = os.Getenv("BNGPATH")
	if home == "" {
		home = scriptFolderOnPath()
	}
	if home == "" {
		folder, _, installed := python.FindPackage(ctx, "bionetgen")
		if !installed {
			return "", false
		}
		home = filepath.Join(folder, platformFolder())
	}
	home, err := filepath.Abs(home)
	if err != nil {
		return "", false
	}
	_, err = os.Stat(filepath.Join(home, bngScript))
	return home, err == nil
}

// scriptFolderOnPath returns the real folder of the first bngScript on PATH, or "". It
// skips relative entries, which would run a script from the working folder.
func scriptFolderOnPath() string {
	for _, folder := range filepath.SplitList(os.Getenv("PATH")) {
		if !filepath.IsAbs(folder) {
			continue
		}
		if path, err := filepath.EvalSymlinks(filepath.Join(folder, bngScript)); err == nil {
			return filepath.Dir(path)
		}
	}
	return ""
}

// platformFolder names the folder of the Python package that has this system's BioNetGen.
func platformFolder() string {
	switch runtime.GOOS {
	case "darwin":
		return "bng-mac"
	case "windows":
		return "bng-win"
	}
	return "bng-linux"
}

func (bioNetGen) Name() string { return "BioNetGen" }

// script has BioNetGen run the actions of m, and returns the job that did so. The job's table
// is data.gdat.
func (b bioNetGen) script(ctx context.Context, folder string, m *model.Model, progress simulate.Progress) (*job, error) {
	if err := writeModel(filepath.Join(folder, "model.bngl"), withPlainFormulas(m), bngl.Write); err != nil {
		return nil, err
	}
	j := &job{
		name:     b.Name(),
		folder:   folder,
		env:      []string{"BNGPATH=" + b.home},
		progress: progress,
		table:    filepath.Join(folder, "data.gdat"),
	}
	if err := j.run(ctx, b.perl, filepath.Join(b.home, bngScript), "model.bngl"); err != nil {
		return nil, err
	}
	return j, nil
}

// readGDAT reads columns parted by spaces, whose names follow a #. The name of a function
// loses its parentheses.
func readGDAT(path string) (*trace, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	text := strings.NewReplacer("#", "", "()", "").Replace(string(data))
	var records [][]string
	for line := range strings.Lines(text) {
		fields := strings.Fields(line)
		if len(fields) > 0 {
			records = append(records, fields)
		}
	}
	return newTrace(records)
}
