package main

import (
	"embed"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
)

//go:embed examples
var examples embed.FS

func exampleCommand() *urfave.Command {
	return &urfave.Command{
		Name:      "example",
		Category:  onFiles,
		Usage:     "print a small model to try",
		ArgsUsage: "degrader|paradox|triangles|ring",
		Description: "degrader has ordinary rates, and paradox has energies: both are drugs, in BNGL.\n" +
			"triangles and ring are the paper's energy models, in Kappa.\n\n" +
			"Example:\n  catalog example triangles > triangles.ka",
		Flags:  []urfave.Flag{cli.ModelOutputFlag()},
		Action: runExample,
	}
}

func runExample(c *urfave.Context) error {
	name := c.Args().First()
	for _, extension := range []string{".ka", ".bngl"} {
		if text, err := examples.ReadFile("examples/" + strings.TrimSuffix(name, extension) + extension); err == nil {
			return cli.Write(c, cli.Text(string(text)))
		}
	}
	return cli.UsageErrorf(c, "no example is called %q: choose degrader, paradox, triangles or ring", name)
}
