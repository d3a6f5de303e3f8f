package main

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/reach"
	"github.com/catalog/catalog/schema/kappa"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/translate"
)

// rulesFlags returns the flags that writeRules obeys.
func rulesFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{
			Name: "to", Usage: "write `NOTATION`, kappa or bngl, instead of the model's own",
			Action: func(c *cli.Context, to string) error {
				if n := model.Notation(strings.ToLower(to)); n != model.Kappa && n != model.BNGL {
					return misuse(c, fmt.Sprintf("--to takes kappa or bngl, not %q", to))
				}
				return nil
			},
		},
		&cli.BoolFlag{Name: "no-compress", Usage: "write a rule for each mature extension", DisableDefaultText: true},
		reachableFlag(),
		&cli.StringSliceFlag{
			Name: "set", Usage: "give a variable a value, as `NAME=VALUE`; may be repeated",
			Action: func(c *cli.Context, settings []string) error {
				for _, setting := range settings {
					if _, _, err := parseSetting(c, setting); err != nil {
						return err
					}
				}
				return nil
			},
		},
		outputFlag(),
		&cli.BoolFlag{Name: "json", Usage: "report the counts in JSON; the rules are then written only with -o", DisableDefaultText: true},
	}
}

func reachableFlag() cli.Flag {
	return &cli.BoolFlag{Name: "reachable", Usage: "leave out the rules that cannot fire from the model's initial state", DisableDefaultText: true}
}

// selectRules applies --no-compress and --reachable, and returns what the output must say of that.
func selectRules(c *cli.Context, plan *refine.Plan) (selected *refine.Plan, caveat string) {
	if c.Bool("no-compress") {
		plan = plan.Uncompressed()
	}
	if !c.Bool("reachable") {
		return plan, ""
	}
	if len(plan.Model.Inits) == 0 {
		warn(c, []*model.Diagnostic{{
			Cause:  "the model has no initial state, so --reachable keeps only what its rules and interventions make from nothing",
			Remedy: "Add the initial state, with --with if it is in another file.",
		}})
	}
	return plan.Filter(reach.Analyse(plan.Model).MayFire),
		"Rules that cannot fire are left out: these hold for this model's initial state and interventions only."
}

// writeRules writes the plain model of a computed plan, and a summary. Both refine and
// export end here, so that they write the same bytes.
func writeRules(c *cli.Context, plan *refine.Plan) error {
	if err := applySettings(c, plan.Model); err != nil {
		return err
	}
	selected, caveat := selectRules(c, plan)
	warn(c, selected.CheckRates(plan.Model.Env()))
	write, err := plainWriter(c, selected, caveat)
	if err != nil {
		return err
	}
	if !c.Bool("json") || c.IsSet("output") {
		if err := writeOutput(c, write); err != nil {
			return err
		}
	}
	s := summarise(selected)
	if c.Bool("reachable") {
		reachable := s.Rank
		s.ReachableRank = &reachable
		s.Rank, _ = plan.Rank()
	}
	return s.print(c)
}

// plainWriter returns a function that writes the plain model in the notation of --to.
func plainWriter(c *cli.Context, plan *refine.Plan, caveat string) (func(io.Writer) error, error) {
	m := plan.Model
	m.Comment = strings.TrimSpace(m.Comment + "\n" + caveat)
	to := cmp.Or(model.Notation(strings.ToLower(c.String("to"))), m.Notation)
	if named, ok := notation.ByExtension(c.String("output")); ok && named != to {
		warn(c, []*model.Diagnostic{{
			Cause:  fmt.Sprintf("%s gets %s, whatever its extension", c.String("output"), notation.Name(to)),
			Remedy: fmt.Sprintf("For %s, give --to %s.", notation.Name(named), named),
		}})
	}
	if to == model.Kappa && m.Notation == model.Kappa {
		return func(w io.Writer) error { return kappa.WriteRefined(w, m, plan.EmbeddingRules) }, nil
	}
	plain, err := plan.Plain()
	if err == nil {
		plain, err = translate.To(plain, to)
	}
	if err != nil {
		return nil, err
	}
	warn(c, plain.Warnings)
	return func(w io.Writer) error { return notation.Write(w, plain) }, nil
}
