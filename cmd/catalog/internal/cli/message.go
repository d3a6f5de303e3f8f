package cli

import (
	"errors"
	"fmt"
	"io"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/store"
	"github.com/catalog/catalog/store/local"
)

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
	shown, more := view.Cut(diagnostics, view.MaxListed)
	for _, d := range shown {
		fmt.Fprintln(w, label, withFlagHint(d))
	}
	if more > 0 {
		fmt.Fprintln(w, "and", view.Plural(more, "more "+noun))
	}
}

// The libraries know nothing of the command line, so their remedies name no flag. The
// functions here put the flag into each remedy that has one. They find it
// by its wording, so a library that rewords one must change it here too.

// ErrorText returns the text of an error, with the flag that would mend it.
func ErrorText(err error) string {
	text := err.Error()
	if _, ok := errors.AsType[*refine.LimitError](err); ok {
		return text + "\n    Use fewer or smaller patterns around that generator, or raise --max-extensions."
	}
	if e, ok := errors.AsType[*store.ServerError](err); ok && e.Fault == store.NoDatabase {
		return strings.Replace(text, "check NEO4J_DATABASE", "check --database and NEO4J_DATABASE", 1)
	}
	if _, ok := errors.AsType[*local.ToolsError](err); ok {
		return strings.Replace(text, "with NEO4J_URI", "with --uri or NEO4J_URI", 1)
	}
	if e, ok := errors.AsType[*query.NotFoundError](err); ok && e.Elsewhere.Model != "" {
		version := e.Elsewhere.String()
		return strings.Replace(text, "ask about "+version, "ask with --model "+version, 1)
	}
	return text
}

// remedyHints rewrites the remedies of diagnostics. Each pair is a library's words, and
// the command's.
var remedyHints = strings.NewReplacer(
	"Give each by setting it, as in ", "Give each with --set, as in --set ",
	"Give another by setting ", "Give another with --set ",
	"give the other model's file as a further source.", "give the other model's file with --with.",
)

// withFlagHint returns a copy of a diagnostic whose remedy names its flag.
func withFlagHint(d *model.Diagnostic) *model.Diagnostic {
	hinted := *d
	hinted.Remedy = remedyHints.Replace(d.Remedy)
	return &hinted
}
