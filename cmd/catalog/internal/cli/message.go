package cli

import (
	"errors"
	"fmt"
	"io"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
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
func ErrorText(err error) string {
	text := flagHints.Replace(err.Error())
	if _, ok := errors.AsType[*refine.LimitError](err); ok {
		return text + "\n    Use fewer or smaller patterns around that generator, or raise --max-extensions."
	}
	return text
}

// flagHints puts flags into the remedies of the libraries, which know nothing of the command line. Each
// pair is a library's words and the command's, so a library that rewords one must change it here too.
var flagHints = strings.NewReplacer(
	"Give each by setting it, as in ", "Give each with --set, as in --set ",
	"Give another by setting ", "Give another with --set ",
	"give the other model's file as a further source.", "give the other model's file with --with.",
	"check NEO4J_DATABASE", "check --database and NEO4J_DATABASE",
	"any Neo4j server, with NEO4J_URI", "any Neo4j server, with --uri or NEO4J_URI",
	" it: ask about ", " it: ask with --model ",
)
