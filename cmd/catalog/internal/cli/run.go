package cli

import (
	"context"
	"errors"
	"fmt"

	urfave "github.com/urfave/cli/v2"
)

// Exit is the error of a command that has already said why it failed. [Run] prints
// nothing more, and returns it as the exit status.
type Exit int

// ErrReported is the usual [Exit].
const ErrReported = Exit(statusFailed)

func (e Exit) Error() string { return "failed" }

const (
	statusDone       = 0
	statusFailed     = 1 // also for a check that did not hold
	statusWrongUsage = 2
)

// Run runs the words that follow the program's name, prints any error, and returns the
// exit status. It adds what urfave/cli lacks: flags may stand anywhere among the arguments,
// a mistyped command or flag gets a suggestion, and a shell can ask for completions.
//
// A command's arguments are counted against its ArgsUsage, unless it has a Before of its own
// to check them.
func Run(ctx context.Context, app *urfave.App, words []string) int {
	if len(words) > 0 && words[0] == completeWord {
		complete(app, words[1:])
		return statusDone
	}
	err := runUntilInterrupted(ctx, func() error { return execute(ctx, app, words) })
	if err == nil {
		return statusDone
	}
	if status, ok := errors.AsType[Exit](err); ok {
		return int(status)
	}
	if ctx.Err() != nil {
		fmt.Fprintf(app.ErrWriter, "\n%s: interrupted\n", app.Name) // a terminal has just shown ^C
		return statusFailed
	}
	PrintError(app.ErrWriter, err)
	if _, ok := errors.AsType[*UsageError](err); ok {
		return statusWrongUsage
	}
	return statusFailed
}

// execute makes urfave/cli hand every error back, instead of printing it or exiting, and runs it.
func execute(ctx context.Context, app *urfave.App, words []string) error {
	app.Action = missingCommand
	app.OnUsageError = onUsageError
	app.ExitErrHandler = func(*urfave.Context, error) {}
	app.DisableSliceFlagSeparator = true // a comma is part of the value, as in --set t=1,2
	configureCommands(app.Commands)
	ordered, err := flagsFirst(app, words)
	if err != nil {
		return err
	}
	return app.RunContext(withUsedFiles(ctx), append([]string{app.Name}, ordered...))
}

func configureCommands(commands []*urfave.Command) {
	for _, command := range commands {
		command.OnUsageError = onUsageError
		command.HideHelpCommand = true
		if command.Action == nil {
			command.Action = missingCommand
		} else if command.Before == nil {
			command.Before = CheckArgsUsage
		}
		configureCommands(command.Subcommands)
	}
}
