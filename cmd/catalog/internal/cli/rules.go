package cli

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/nfsim"
	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/reach"
	"github.com/catalog/catalog/schema/kappa"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
	"github.com/catalog/catalog/schema/translate"
)

// [Refine] makes the plan, [SelectRules] keeps the rules that the flags ask for, and [WriteRules]
// writes them with a summary. Both refine and export end there, which is why they write the same bytes.

// reachableCaveat is the comment that heads the output of --reachable.
const reachableCaveat = "Rules that cannot fire are left out: " +
	"these hold for this model's initial state and interventions only."

// Refine refines m within --max-extensions, and prints progress and warnings.
func Refine(c *urfave.Context, m *model.Model, options refine.Options) (*refine.Plan, error) {
	bar := StartProgress(c.App.ErrWriter, "refining")
	options.MaxExtensions = c.Int("max-extensions")
	options.Progress = bar.Set
	plan, err := refine.Refine(c.Context, m, options)
	bar.Stop()
	if err != nil {
		return nil, err
	}
	Warn(c, plan.Warnings...)
	return plan, nil
}

// SelectRules applies --no-compress and --reachable to a plan.
func SelectRules(c *urfave.Context, plan *refine.Plan) *refine.Plan {
	if c.Bool("no-compress") {
		plan = plan.Uncompressed()
	}
	if !c.Bool("reachable") {
		return plan
	}
	if len(plan.Model.Inits) == 0 {
		Warn(c, &model.Diagnostic{
			Cause: "the model has no initial state, so --reachable keeps only " +
				"what its rules and interventions make from nothing",
			Remedy: "Add the initial state, with --with if it is in another file.",
		})
	}
	analysis := reach.AnalyseContext(c.Context, plan.Model)
	// Once the command is stopped, each rule is kept untested.
	return plan.Filter(func(left, right *sitegraph.Graph) bool {
		return c.Err() != nil || analysis.MayFire(left, right)
	})
}

// WriteRules writes the plain model of a plan as RuleFlags ask, and prints a summary.
// It changes the plan's model: its variables for --set, and its comment for --reachable.
func WriteRules(c *urfave.Context, plan *refine.Plan) error {
	if err := ApplySettings(c, plan.Model); err != nil {
		return err
	}
	selected := SelectRules(c, plan)
	Warn(c, selected.CheckRates(plan.Model.Env())...)
	write, err := plainWriter(c, selected)
	if err != nil {
		return err
	}
	rank, shifts, err := selected.Rank(c.Context)
	if err != nil {
		return err
	}
	summary := view.NewRuleSummary(selected, rank, shifts)
	if c.Bool("reachable") {
		summary.ReachableRank = new(summary.Rank)
		summary.Rank, _, err = plan.Rank(c.Context)
		if err != nil {
			return err
		}
	}
	return WriteAndReport(c, write, summary, summary.String())
}

// plainWriter returns a function that writes the plain model in the notation of --to, or of the extension of -o.
// A model that cannot be translated fails here, before any file is opened.
func plainWriter(c *urfave.Context, plan *refine.Plan) (func(io.Writer) error, error) {
	m := plan.Model
	if c.Bool("reachable") {
		m.Comment += "\n" + reachableCaveat
	}
	m.Comment = strings.TrimSpace(m.Comment)
	implied, isImplied := notation.ByExtension(c.String("output"))
	to := cmp.Or(model.Notation(Choice(c, "to")), implied, m.Notation)
	if isImplied && implied != to {
		Warn(c, &model.Diagnostic{
			Cause:  fmt.Sprintf("%s gets %s, whatever its extension", c.String("output"), notation.Name(to)),
			Remedy: fmt.Sprintf("For %s, leave out --to.", notation.Name(implied)),
		})
	}
	if to == model.Kappa && m.Notation == model.Kappa {
		// Here the rules can be streamed, so the plain model is never whole in memory.
		return func(w io.Writer) error { return kappa.WriteRefined(w, m, plan.EmbeddingRules) }, nil
	}
	method := translate.Method(Choice(c, "for"))
	if err := plan.CheckCopies(); err != nil && method == translate.ODE {
		return nil, err
	}
	plain, err := plan.Plain(c.Context)
	if err != nil {
		return nil, err
	}
	translated, err := translate.For(plain, to, method)
	if err != nil {
		return nil, err
	}
	Warn(c, translated.Warnings...)
	if to == model.BNGL {
		Warn(c, nfsim.Warnings(c.Context, translated)...)
	}
	return func(w io.Writer) error { return notation.Write(w, translated) }, nil
}
