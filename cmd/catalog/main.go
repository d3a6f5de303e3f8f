// Catalog derives rules that obey detailed balance from Kappa and BNGL energy models,
// and keeps their refinements in Neo4j. Run "catalog help" for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/urfave/cli/v2"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // so that a second Ctrl-C ends the process at once
	os.Exit(run(ctx, os.Args[1:]))
}

// The categories of commands in the help.
const (
	onFiles     = "On a model file, with no database"
	onCatalogue = "On the catalogue"
)

func newApp() *cli.App {
	app := &cli.App{
		Name:        "catalog",
		Usage:       "derive rules that obey detailed balance from a Kappa or BNGL energy model",
		UsageText:   "catalog COMMAND [ARGUMENT]... [FLAG]...",
		Description: "Example:\n  catalog example triangles > triangles.ka\n  catalog refine triangles.ka\n  catalog ingest triangles.ka\n  catalog query consumes triangle",
		Version:     version(),
		Commands: []*cli.Command{
			refineCommand(), verifyCommand(), simulateCommand(), generatorsCommand(), glueCommand(), drawCommand(), exampleCommand(),
			ingestCommand(), exportCommand(), diffCommand(), queryCommand(), serveCommand(),
			rmCommand(), dumpCommand(), restoreCommand(), dbCommand(), completionCommand(),
		},
		Action:                    needsCommand,
		OnUsageError:              onUsageError,
		ExitErrHandler:            func(*cli.Context, error) {},
		DisableSliceFlagSeparator: true,
		Reader:                    os.Stdin,
		Writer:                    os.Stdout,
		ErrWriter:                 os.Stderr,
	}
	prepare(app.Commands)
	return app
}

// errReported fails a command that has already said why.
var errReported = errors.New("failed")

// run returns the exit status: 0 done, 1 failed or a check did not hold, 2 wrong usage.
func run(ctx context.Context, args []string) int {
	app := newApp()
	if len(args) > 0 && args[0] == completeWord {
		complete(app, args[1:])
		return 0
	}
	ordered, err := flagsFirst(app, args)
	if err == nil {
		err = app.RunContext(ctx, append([]string{app.Name}, ordered...))
	}
	var usage *usageError
	var unknownTopic cli.ExitCoder
	switch {
	case err == nil:
		return 0
	case errors.Is(err, errReported):
	case ctx.Err() != nil:
		fmt.Fprintln(app.ErrWriter, "\ncatalog: interrupted") // a terminal has just shown ^C
	case errors.As(err, &usage), errors.As(err, &unknownTopic) && unknownTopic.ExitCode() == 3:
		reportError(app.ErrWriter, err)
		return 2
	default:
		reportError(app.ErrWriter, err)
	}
	return 1
}
