package cli

// This file sorts the words of a command line, so that flags may stand anywhere.

import (
	"maps"
	"slices"
	"strings"

	urfave "github.com/urfave/cli/v2"
)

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
