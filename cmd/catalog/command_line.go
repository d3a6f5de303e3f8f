package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/schema/model"
)

// commandLine is the words after "catalog", sorted by what they are.
type commandLine struct {
	command                *cli.Command
	path, flags, arguments []string
	names                  []string // of the flags
	lacksValue             bool     // whether the last word is a flag that takes one
}

func splitCommandLine(app *cli.App, words []string) commandLine {
	valued := takesValue(app.Commands, map[string]bool{})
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

// takesValue notes, for each flag, whether it takes a value. That is the same in every command.
func takesValue(commands []*cli.Command, valued map[string]bool) map[string]bool {
	for _, command := range commands {
		for _, flag := range command.Flags {
			f, documented := flag.(cli.DocGenerationFlag)
			for _, name := range flag.Names() {
				valued[name] = documented && f.TakesValue()
			}
		}
		takesValue(command.Subcommands, valued)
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
			return nil, &usageError{command, fmt.Sprintf("%s has no flag %s%s", command, dashed(name), flagHint(app, name, known))}
		}
	}
	if line.lacksValue {
		return nil, &usageError{command, line.flags[len(line.flags)-1] + " needs a value"}
	}
	return slices.Concat(line.path, line.flags, []string{"--"}, line.arguments), nil
}

func dashed(flag string) string {
	if len(flag) == 1 {
		return "-" + flag
	}
	return "--" + flag
}

// flagHint returns a further line about a flag that is not among the known ones, or "".
func flagHint(app *cli.App, name string, known []string) string {
	hint := ""
	switch _, elsewhere := takesValue(app.Commands, map[string]bool{})[name]; {
	case name == "password":
		hint = "Set NEO4J_PASSWORD, which keeps it off the command line."
	case name == "o" || name == "output":
		hint = "Redirect the output with >."
	case !elsewhere && len(name) > 2:
		if hint = model.Suggest(name, known, ""); hint != "" {
			hint = strings.Replace(hint, `"`, `"--`, 1)
		}
	}
	if hint == "" {
		return ""
	}
	return "\n    " + hint
}
