package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
)

// maxDiagnostics is how many errors, or warnings, are printed in full.
const maxDiagnostics = 20

// reportError prints why something failed.
func reportError(w io.Writer, err error) {
	var diagnostics model.Diagnostics
	var limit *refine.LimitError
	switch label := paint(w, red, "error:"); {
	case errors.As(err, &diagnostics):
		printDiagnostics(w, label, "error", diagnostics)
	case errors.As(err, &limit):
		fmt.Fprintf(w, "%s %v\n    Use fewer or smaller patterns around that generator, or raise --max-extensions.\n", label, err)
	default:
		fmt.Fprintln(w, label, err)
	}
}

// warn prints warnings on standard error.
func warn(c *cli.Context, warnings []*model.Diagnostic) {
	printDiagnostics(c.App.ErrWriter, paint(c.App.ErrWriter, yellow, "warning:"), "warning", warnings)
}

func printDiagnostics(w io.Writer, label, noun string, diagnostics []*model.Diagnostic) {
	for i, d := range diagnostics {
		if i == maxDiagnostics {
			fmt.Fprintf(w, "and %s\n", plural(len(diagnostics)-i, "more "+noun))
			break
		}
		fmt.Fprintln(w, label, d)
	}
}
