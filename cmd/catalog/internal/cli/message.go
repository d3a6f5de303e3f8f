package cli

import (
	"errors"
	"fmt"
	"io"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/schema/model"
)

// MaxListed is how many items of a list on standard error are printed. The rest are counted.
const MaxListed = 20

// PrintError prints why something failed.
func PrintError(w io.Writer, err error) {
	label := paint(w, red, "error:")
	if diagnostics, ok := errors.AsType[model.Diagnostics](err); ok {
		printDiagnostics(w, label, "error", diagnostics)
		return
	}
	fmt.Fprintln(w, label, ErrorText(err))
}

// Warn prints warnings on standard error.
func Warn(c *urfave.Context, warnings ...*model.Diagnostic) {
	w := c.App.ErrWriter
	printDiagnostics(w, paint(w, yellow, "warning:"), "warning", warnings)
}

func printDiagnostics(w io.Writer, label, noun string, diagnostics []*model.Diagnostic) {
	for i, d := range diagnostics {
		if i == MaxListed {
			fmt.Fprintf(w, "and %s\n", view.Plural(len(diagnostics)-i, "more "+noun))
			break
		}
		fmt.Fprintln(w, label, withFlagHint(d))
	}
}
