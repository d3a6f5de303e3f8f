package cli

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/schema/model"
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
	return app.RunContext(ctx, append([]string{app.Name}, ordered...))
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

func onUsageError(c *urfave.Context, err error, _ bool) error { return UsageErrorf(c, "%v", err) }

// commandLine is the words after the program's name, sorted by what they are.
type commandLine struct {
	command    *urfave.Command // the innermost one that the words name
	path       []string        // the words that name it, as in "query", "rules"
	flags      []string        // the flags as they were typed, with their values
	flagNames  []string        // the same flags, without dashes or values
	arguments  []string
	lacksValue bool // whether the last word is a flag that takes a value
}

// parseCommandLine sorts the words before the command is known, so a flag's name must take a
// value in every command that has it, or in none.
func parseCommandLine(app *urfave.App, words []string) commandLine {
	takesValue := allFlags(app.Commands)
	line := commandLine{command: &urfave.Command{Subcommands: app.Commands, Flags: []urfave.Flag{urfave.VersionFlag}}}
	for len(words) > 0 {
		word := words[0]
		words = words[1:]
		subcommand := line.command.Command(word)
		switch {
		case word == "--":
			line.arguments = append(line.arguments, words...)
			return line
		case strings.HasPrefix(word, "-") && word != "-":
			name, _, hasValue := strings.Cut(strings.TrimLeft(word, "-"), "=")
			line.flags = append(line.flags, word)
			line.flagNames = append(line.flagNames, name)
			if hasValue || !takesValue[name] {
				continue
			}
			if len(words) == 0 {
				line.lacksValue = true
				return line
			}
			line.flags = append(line.flags, words[0])
			words = words[1:]
		case subcommand != nil && len(line.arguments) == 0:
			line.command = subcommand
			line.path = append(line.path, word)
		default:
			line.arguments = append(line.arguments, word)
		}
	}
	return line
}

// allFlags maps each flag name of the commands and their subcommands to whether the
// flag takes a value.
func allFlags(commands []*urfave.Command) map[string]bool {
	takesValue := map[string]bool{}
	for _, command := range commands {
		for _, flag := range command.Flags {
			documented, ok := flag.(urfave.DocGenerationFlag)
			for _, name := range flag.Names() {
				takesValue[name] = ok && documented.TakesValue()
			}
		}
		maps.Copy(takesValue, allFlags(command.Subcommands))
	}
	return takesValue
}

// acceptedFlags returns the names of a command's flags, with those of --help.
func acceptedFlags(command *urfave.Command) []string {
	names := urfave.HelpFlag.Names()
	for _, flag := range command.Flags {
		names = append(names, flag.Names()...)
	}
	return names
}

// flagsFirst puts the words in the order that urfave/cli needs: the command,
// then every flag wherever it stood, then the arguments.
func flagsFirst(app *urfave.App, words []string) ([]string, error) {
	if len(words) > 0 && words[0] == "help" {
		words = append(slices.Clone(words[1:]), "--help")
	}
	line := parseCommandLine(app, words)
	if len(line.command.Subcommands) > 0 && len(line.arguments) > 0 {
		// The argument stands where a subcommand should, which missingCommand will report.
		return append(line.path, "--", line.arguments[0]), nil
	}
	if len(words) == 0 || slices.Contains(line.flagNames, "help") || slices.Contains(line.flagNames, "h") {
		return append(line.path, "--help"), nil
	}
	command := strings.Join(append([]string{app.Name}, line.path...), " ")
	accepted := acceptedFlags(line.command)
	for _, name := range line.flagNames {
		if !slices.Contains(accepted, name) {
			return nil, unknownFlag(app, command, name, accepted)
		}
	}
	if line.lacksValue {
		return nil, &UsageError{Command: command, Problem: line.flags[len(line.flags)-1] + " needs a value"}
	}
	return slices.Concat(line.path, line.flags, []string{"--"}, line.arguments), nil
}

func commandNames(commands []*urfave.Command) []string {
	var names []string
	for _, command := range commands {
		names = append(names, command.Name)
	}
	return names
}

// UsageError is wrong usage of a command. Its text ends by pointing to that command's help.
type UsageError struct {
	Command string // in full, as in "catalog query lineage"
	Problem string
}

func (e *UsageError) Error() string {
	return fmt.Sprintf("%s\n    See '%s --help'.", e.Problem, e.Command)
}

// UsageErrorf returns a [UsageError] of the running command.
func UsageErrorf(c *urfave.Context, format string, args ...any) error {
	return &UsageError{Command: c.Command.HelpName, Problem: fmt.Sprintf(format, args...)}
}

// CheckArgsUsage checks that the command has an argument for each word of its ArgsUsage. A word
// in brackets is optional, and a last one that ends in "..." may be repeated.
func CheckArgsUsage(c *urfave.Context) error {
	usage := c.Command.ArgsUsage
	most := len(strings.Fields(usage))
	least := most - strings.Count(" "+usage, " [")
	switch {
	case c.NArg() < least:
		return UsageErrorf(c, "too few arguments: %s takes %s", c.Command.HelpName, usage)
	case c.NArg() > most && !strings.HasSuffix(usage, "..."):
		return UsageErrorf(c, "unexpected argument %q", c.Args().Get(most))
	}
	return nil
}

// missingCommand is the action of a command that only groups others. It runs when the
// next word names none of them, and says which was probably meant.
func missingCommand(c *urfave.Context) error {
	names := commandNames(c.Command.Subcommands)
	choices := "Choose one of: " + strings.Join(names, ", ") + "."
	if c.NArg() == 0 {
		return UsageErrorf(c, "a command is missing\n    %s", choices)
	}
	word := c.Args().First()
	hint := model.Suggest(word, names, choices)
	if word == "version" {
		hint = `Did you mean "--version"?`
	}
	for _, group := range c.Command.Subcommands {
		if group.Command(word) != nil {
			hint = fmt.Sprintf("Did you mean %q?", group.Name+" "+word)
		}
	}
	return UsageErrorf(c, "unknown command %q\n    %s", word, hint)
}

// unknownFlag returns the error for a flag that a command does not accept.
func unknownFlag(app *urfave.App, command, name string, accepted []string) error {
	dashes := "--"
	if len(name) == 1 {
		dashes = "-"
	}
	problem := fmt.Sprintf("%s has no flag %s%s", command, dashes, name)
	if hint := flagHint(app, name, accepted); hint != "" {
		problem += "\n    " + hint
	}
	return &UsageError{Command: command, Problem: problem}
}

// flagHint says what to use instead of a flag. It is empty if nothing comes close.
func flagHint(app *urfave.App, name string, accepted []string) string {
	_, ofAnotherCommand := allFlags(app.Commands)[name]
	switch {
	case name == "password":
		return "Set NEO4J_PASSWORD, which keeps it off the command line."
	case name == "o" || name == "output":
		return "Redirect the output with >."
	case ofAnotherCommand || len(name) <= 2:
		return "" // not a misspelling, or too short to tell
	}
	// The suggested name comes in quotes, without its dashes.
	return strings.Replace(model.Suggest(name, accepted, ""), `"`, `"--`, 1)
}
