package main

import (
	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/schema"
)

// modelArgument reads a MODEL.
func modelArgument(c *cli.Context, text string) (schema.Ref, error) {
	ref, err := schema.ParseRef(text)
	if err != nil {
		return ref, misuse(c, err.Error())
	}
	return ref, nil
}

// onModel returns the action of a command whose one argument is a MODEL.
func onModel(action func(*cli.Context, schema.Ref) error) cli.ActionFunc {
	return func(c *cli.Context) error {
		if err := arguments(c, 1, 1); err != nil {
			return err
		}
		ref, err := modelArgument(c, c.Args().First())
		if err != nil {
			return err
		}
		return action(c, ref)
	}
}

func modelFlag(otherwise string) cli.Flag {
	return &cli.StringFlag{Name: "model", Usage: "look in `MODEL`, a name or name@3", DefaultText: otherwise}
}

// inModel returns the action of a command that takes one argument and --model. Without
// the flag, the Ref is zero.
func inModel(action func(c *cli.Context, argument string, ref schema.Ref) error) cli.ActionFunc {
	return func(c *cli.Context) error {
		err := arguments(c, 1, 1)
		var ref schema.Ref
		if err == nil && c.IsSet("model") {
			ref, err = modelArgument(c, c.String("model"))
		}
		if err != nil {
			return err
		}
		return action(c, c.Args().First(), ref)
	}
}
