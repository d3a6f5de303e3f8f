package main

import (
	"embed"
	"fmt"
	"io"
	"strings"

	"github.com/urfave/cli/v2"
)

//go:embed examples
var examples embed.FS

func exampleCommand() *cli.Command {
	return &cli.Command{
		Name:        "example",
		Category:    onFiles,
		Usage:       "print one of the paper's two models",
		ArgsUsage:   "triangles|ring",
		Description: "Example:\n  catalog example triangles > triangles.ka",
		Flags:       []cli.Flag{outputFlag()},
		Action: func(c *cli.Context) error {
			if err := arguments(c, 1, 1); err != nil {
				return err
			}
			text, err := examples.ReadFile("examples/" + strings.TrimSuffix(c.Args().First(), ".ka") + ".ka")
			if err != nil {
				return misuse(c, fmt.Sprintf("no example is called %q: choose triangles or ring", c.Args().First()))
			}
			return writeOutput(c, func(w io.Writer) error {
				_, err := w.Write(text)
				return err
			})
		},
	}
}
