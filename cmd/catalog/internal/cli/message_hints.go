package cli

import (
	"errors"
	"strings"

	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/store"
	"github.com/catalog/catalog/store/local"
)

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
