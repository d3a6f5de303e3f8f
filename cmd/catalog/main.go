// Catalog derives rules that obey detailed balance from Kappa and BNGL energy models,
// and keeps their refinements in Neo4j. Run "catalog help" for its commands.
//
// Each command has a file of its name, and the larger subcommands of query are in query_*.go.
// A command reads its flags, calls a package and prints. What commands share is under
// internal: cli has flags, input, output and errors, view has tables, plots and pictures,
// and web has the explorer and the report.
//
// # Adding a command
//
//  1. Write NAME.go with a function that returns its *urfave.Command; refine.go is a short
//     one to copy. Its Category is onFiles or onCatalogue, and its Description ends with
//     an example. Its ArgsUsage says how many arguments it takes.
//  2. List it in newApp.
//  3. In its action, read a FILE with cli.ReadModel, and a FILE|MODEL with
//     cli.ReadFileOrModel. For a MODEL's refinement, wrap the action in cli.OnModel, and
//     call Plan on the catalogue that cli.WithQuery gives.
//  4. Return errors instead of printing them. cli.UsageErrorf exits with status 2, and any
//     other error with 1. After printing a verdict of its own, a command returns
//     cli.ErrReported, or a cli.Exit for another status.
//  5. Add the command and its flags to docs/reference/commands.md, and a script to a
//     folder of cmd/catalog/testdata: script, unless it needs a database or a simulator.
//     The tests fail if that page or the example is missing.
package main

import (
	"os"
	"runtime"
	"runtime/debug"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
)

// The categories of commands in the help.
const (
	onFiles     = "On a model file, with no database"
	onCatalogue = "On the catalogue"
)

func main() {
	delayFirstCollection()
	os.Exit(cli.Run(cli.NotifyInterrupt(), newApp(), os.Args[1:]))
}

// delayFirstCollection lets the heap reach 32 MB, and not 4, before the garbage collector first
// runs. A short command would otherwise spend a fifth of its time there.
func delayFirstCollection() {
	if os.Getenv("GOGC") != "" {
		return
	}
	usual := debug.SetGCPercent(800)
	runtime.AddCleanup(new(*int), func(percent int) { debug.SetGCPercent(percent) }, usual)
}

func newApp() *urfave.App {
	return &urfave.App{
		Name:      "catalog",
		Usage:     "derive rules that obey detailed balance from a Kappa or BNGL energy model",
		UsageText: "catalog COMMAND [ARGUMENT]... [FLAG]...",
		Description: "Example:\n" +
			"  catalog example triangles > triangles.ka\n" +
			"  catalog refine triangles.ka\n" +
			"  catalog ingest triangles.ka\n" +
			"  catalog query consumes triangle",
		Version: version(),
		Commands: []*urfave.Command{
			refineCommand(),
			verifyCommand(),
			auditCommand(),
			inferCommand(),
			networkCommand(),
			simulateCommand(),
			generatorsCommand(),
			glueCommand(),
			drawCommand(),
			reportCommand(),
			exampleCommand(),

			ingestCommand(),
			exportCommand(),
			diffCommand(),
			queryCommand(),
			serveCommand(),
			rmCommand(),
			dumpCommand(),
			restoreCommand(),
			dbCommand(),

			completionCommand(),
		},
		Reader:    os.Stdin,
		Writer:    os.Stdout,
		ErrWriter: os.Stderr,
	}
}
