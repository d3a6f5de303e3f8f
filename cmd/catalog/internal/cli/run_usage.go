package cli

// This file says what is wrong with a command line, and what was probably meant.

import (
	"fmt"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/schema/model"
)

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

func onUsageError(c *urfave.Context, err error, _ bool) error { return UsageErrorf(c, "%v", err) }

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
	case name == "solver":
		return "Leave it out: catalog runs --method ode and ssa itself. For another solver, write the file with catalog network."
	case name == "o" || name == "output":
		return "Redirect the output with >."
	case ofAnotherCommand || len(name) <= 2:
		return "" // not a misspelling, or too short to tell
	}
	// The suggested name comes in quotes, without its dashes.
	return strings.Replace(model.Suggest(name, accepted, ""), `"`, `"--`, 1)
}
