package cli

import (
	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/schema"
)

// ParseRef parses a MODEL: a name, for its latest version, or name@3.
func ParseRef(c *urfave.Context, text string) (schema.Ref, error) {
	ref, err := schema.ParseRef(text)
	if err != nil {
		return schema.Ref{}, UsageErrorf(c, "%v", err)
	}
	return ref, nil
}

// OnModel returns the action of a command whose one argument is a MODEL.
func OnModel(action func(*urfave.Context, schema.Ref) error) urfave.ActionFunc {
	return func(c *urfave.Context) error {
		if err := CheckArguments(c, 1, 1); err != nil {
			return err
		}
		ref, err := ParseRef(c, c.Args().First())
		if err != nil {
			return err
		}
		return action(c, ref)
	}
}

// InModel returns the action of a command that takes one argument and --model. Without
// the flag, the Ref is zero.
func InModel(action func(c *urfave.Context, argument string, ref schema.Ref) error) urfave.ActionFunc {
	return func(c *urfave.Context) error {
		if err := CheckArguments(c, 1, 1); err != nil {
			return err
		}
		if !c.IsSet("model") {
			return action(c, c.Args().First(), schema.Ref{})
		}
		ref, err := ParseRef(c, c.String("model"))
		if err != nil {
			return err
		}
		return action(c, c.Args().First(), ref)
	}
}
