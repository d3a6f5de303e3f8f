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
	return misuse(c, fmt.Sprintf("unknown command %q\n    %s", c.Args().First(), model.Suggest(c.Args().First(), names, choices)))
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

// commandLine is the words after "catalog", sorted by what they are.
type commandLine struct {
	command                *cli.Command
	path, flags, arguments []string
	names                  []string // of the flags
	lacksValue             bool     // whether the last word is a flag that takes one
}

func splitCommandLine(app *cli.App, words []string) commandLine {
	valued := valuedFlags(app.Commands, map[string]bool{})
	line := commandLine{command: &cli.Command{Subcommands: app.Commands, Flags: []cli.Flag{cli.VersionFlag}}}
	for i := 0; i < len(words); i++ {
		word := words[i]
		name, _, assigned := strings.Cut(strings.TrimLeft(word, "-"), "=")
		switch next := findCommand(line.command.Subcommands, word); {
		case word == "--":
			line.arguments = append(line.arguments, words[i+1:]...)
			return line
		case strings.HasPrefix(word, "-") && word != "-":
			line.flags, line.names = append(line.flags, word), append(line.names, name)
			if valued[name] && !assigned {
				if i++; i == len(words) {
					line.lacksValue = true
				} else {
					line.flags = append(line.flags, words[i])
				}
			}
		case next != nil && len(line.arguments) == 0:
			line.command, line.path = next, append(line.path, word)
		default:
			line.arguments = append(line.arguments, word)
		}
	}
	return line
}

// valuedFlags notes the flags that take a value. A name means the same in every command.
func valuedFlags(commands []*cli.Command, valued map[string]bool) map[string]bool {
	for _, command := range commands {
		for _, flag := range command.Flags {
			if f, ok := flag.(cli.DocGenerationFlag); ok && f.TakesValue() {
				for _, name := range flag.Names() {
					valued[name] = true
				}
			}
		}
		valuedFlags(command.Subcommands, valued)
	}
	return valued
}

func (line commandLine) flagNames() []string {
	names := cli.HelpFlag.Names()
	for _, flag := range line.command.Flags {
		names = append(names, flag.Names()...)
	}
	return names
}

// flagsFirst puts the words in the order that the cli package needs: the command,
// then every flag wherever it stood, then the arguments.
func flagsFirst(app *cli.App, words []string) ([]string, error) {
	if len(words) > 0 && words[0] == "help" {
		words = append(slices.Clone(words[1:]), "--help")
	}
	line := splitCommandLine(app, words)
	command := strings.Join(append([]string{app.Name}, line.path...), " ")
	if len(line.command.Subcommands) > 0 && len(line.arguments) > 0 {
		return append(line.path, "--", line.arguments[0]), nil
	}
	if len(words) == 0 || slices.Contains(line.names, "help") || slices.Contains(line.names, "h") {
		return append(line.path, "--help"), nil
	}
	for _, name := range line.names {
		if known := line.flagNames(); !slices.Contains(known, name) {
			problem := fmt.Sprintf("%s has no flag %q", command, name)
			if near := model.Suggest(name, known, ""); near != "" {
				problem += "\n    " + near
			}
			return nil, &usageError{command, problem}
		}
	}
	if line.lacksValue {
		return nil, &usageError{command, line.flags[len(line.flags)-1] + " needs a value"}
	}
	return slices.Concat(line.path, line.flags, []string{"--"}, line.arguments), nil
}
