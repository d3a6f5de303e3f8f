package main

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"
)

// completeWord asks for the completions of the last word that follows it.
const completeWord = "__complete"

// Each script falls back on file names when catalog offers nothing.
var completionScripts = map[string]string{
	"bash": `_catalog() {
  local IFS=$'\n'
  COMPREPLY=($("${COMP_WORDS[0]}" __complete "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null))
}
complete -o default -F _catalog catalog
`,
	"zsh": `#compdef catalog
_catalog() {
  local -a offers
  offers=(${(f)"$(${words[1]} __complete "${(@)words[2,CURRENT]}" 2>/dev/null)"})
  if (( ${#offers} )); then compadd -a offers; else _files; fi
}
compdef _catalog catalog
`,
	"fish": `complete -c catalog -a '(catalog __complete (commandline -opc)[2..] (commandline -ct | string collect --allow-empty))'
`,
}

var flagChoices = map[string][]string{"to": {"kappa", "bngl"}, "format": {"svg", "dot"}, "method": {"ode", "ssa", "nf"}}

func completionCommand() *cli.Command {
	return &cli.Command{
		Name:        "completion",
		Usage:       "print a script that completes commands and flags in your shell",
		ArgsUsage:   "bash|zsh|fish",
		Description: "Example:\n  source <(catalog completion bash)",
		Action: func(c *cli.Context) error {
			if err := arguments(c, 1, 1); err != nil {
				return err
			}
			script, known := completionScripts[c.Args().First()]
			if !known {
				return misuse(c, fmt.Sprintf("no completion for %q: choose bash, zsh or fish", c.Args().First()))
			}
			_, err := fmt.Fprint(c.App.Writer, script)
			return err
		},
	}
}

func complete(app *cli.App, words []string) {
	if len(words) == 0 {
		words = []string{""}
	}
	last, line := words[len(words)-1], splitCommandLine(app, words[:len(words)-1])
	var offers []string
	switch choices := line.command.ArgsUsage; {
	case line.lacksValue:
		offers = flagChoices[line.names[len(line.names)-1]]
	case strings.HasPrefix(last, "-"):
		for _, name := range line.flagNames() {
			if len(name) > 1 {
				offers = append(offers, "--"+name)
			}
		}
	case len(line.arguments) > 0:
	case choices == strings.ToLower(choices) && strings.Contains(choices, "|"):
		offers = strings.Split(choices, "|")
	default:
		offers = commandNames(line.command.Subcommands)
	}
	for _, offer := range offers {
		if strings.HasPrefix(offer, last) {
			fmt.Fprintln(app.Writer, offer)
		}
	}
}
