package cli

import (
	"errors"
	"fmt"
	"io"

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
		fmt.Fprintln(w, label, ErrorText(d))
	}
	if more > 0 {
		fmt.Fprintln(w, "and", view.Plural(more, "more "+noun))
	}
}

// ErrorText returns the text of an error, with the flag that would mend it.
func ErrorText(err error) string { return err.Error() + flagFor(err) }

// flagFor continues the text of a library's error, which knows nothing of the command line.
func flagFor(err error) string {
	if _, ok := errors.AsType[*refine.LimitError](err); ok {
		return "\n    Use fewer or smaller patterns around that generator, or raise --max-extensions."
	}
	if _, ok := errors.AsType[*local.ToolsError](err); ok {
		return " or --uri"
	}
	if server, ok := errors.AsType[*store.ServerError](err); ok && server.Fault == store.NoDatabase {
		return " and --database"
	}
	if missing, ok := errors.AsType[*query.NotFoundError](err); ok && missing.Elsewhere.Model != "" {
		return fmt.Sprintf(" Ask with --model %s.", missing.Elsewhere)
	}
	if d, ok := errors.AsType[*model.Diagnostic](err); ok {
		return view.FlagFor(d)
	}
	return ""
}
