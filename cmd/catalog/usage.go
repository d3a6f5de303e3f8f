package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/schema/model"
)

// usageError is wrong usage of a command: exit status 2.
type usageError struct {
	command string // in full, as in "catalog query lineage"
	problem string
}

func (e *usageError) Error() string {
	return fmt.Sprintf("%s\n    See '%s --help'.", e.problem, e.command)
}

// misuse returns a usage error of the running command.
func misuse(c *cli.Context, problem string) error { return &usageError{c.Command.HelpName, problem} }

func onUsageError(c *cli.Context, err error, _ bool) error { return misuse(c, err.Error()) }

// arguments checks that the command has from least to most arguments; most < 0 sets no bound.
func arguments(c *cli.Context, least, most int) error {
	if c.NArg() < least {
		return misuse(c, fmt.Sprintf("too few arguments: %s takes %s", c.Command.HelpName, c.Command.ArgsUsage))
	}
	if most >= 0 && c.NArg() > most {
		return misuse(c, fmt.Sprintf("unexpected argument %q", c.Args().Get(most)))
	}
	return nil
}

// prepare gives the commands what they all share.
func prepare(commands []*cli.Command) {
	for _, command := range commands {
		command.OnUsageError, command.HideHelpCommand = onUsageError, true
		if command.Action == nil {
			command.Action = needsCommand
		}
		prepare(command.Subcommands)
	}
}

// needsCommand is the action of a command that only groups others.
func needsCommand(c *cli.Context) error {
	names := commandNames(c.Command.Subcommands)
	choices := "Choose one of: " + strings.Join(names, ", ") + "."
	if c.NArg() == 0 {
		return misuse(c, "a command is missing\n    "+choices)
	}
	word := c.Args().First()
	hint := model.Suggest(word, names, choices)
	if word == "version" {
		hint = `Did you mean "--version"?`
	}
	for _, group := range c.Command.Subcommands {
		if findCommand(group.Subcommands, word) != nil {
			hint = fmt.Sprintf("Did you mean %q?", group.Name+" "+word)
		}
	}
	return misuse(c, fmt.Sprintf("unknown command %q\n    %s", word, hint))
}

func commandNames(commands []*cli.Command) []string {
	var names []string
	for _, command := range commands {
		if !command.Hidden {
			names = append(names, command.Name)
		}
	}
	return names
}

func findCommand(commands []*cli.Command, name string) *cli.Command {
	if i := slices.IndexFunc(commands, func(c *cli.Command) bool { return c.HasName(name) }); i >= 0 {
		return commands[i]
	}
	return nil
}
