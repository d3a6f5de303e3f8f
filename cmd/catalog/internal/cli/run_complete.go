package cli

import (
	"fmt"
	"strings"

	urfave "github.com/urfave/cli/v2"
)

// completeWord is the hidden command by which a shell asks for completions. The words
// typed so far follow it, and the last of them is the one to complete.
const completeWord = "__complete"

// CompletionScripts has, for each shell, a script that asks catalog for completions.
// Each falls back on file names when catalog offers nothing.
var CompletionScripts = map[string]string{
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
# From fpath, this file is the body of _catalog, and must complete at its first call too.
if [[ ${funcstack[1]} == _catalog ]]; then _catalog "$@"; else compdef _catalog catalog; fi
`,
	"fish": `function __catalog_complete
  set -l words (commandline -opc)
  set -l last (commandline -ct)
  set -l offers ($words[1] __complete $words[2..] "$last" 2>/dev/null)
  if set -q offers[1]
    printf '%s\n' $offers
  else
    __fish_complete_path "$last"
  end
end
complete -c catalog -f -a '(__catalog_complete)'
`,
}

// complete prints the completions of the last word, one to a line.
func complete(app *urfave.App, words []string) {
	if len(words) == 0 {
		words = []string{""}
	}
	last := words[len(words)-1]
	line := parseCommandLine(app, words[:len(words)-1])
	for _, candidate := range candidates(line, strings.HasPrefix(last, "-")) {
		if strings.HasPrefix(candidate, last) {
			fmt.Fprintln(app.Writer, candidate)
		}
	}
}

// candidates returns the words that may come next in a line.
func candidates(line commandLine, startsWithDash bool) []string {
	arguments := line.command.ArgsUsage
	switch {
	case line.lacksValue:
		return choicesOf(line.command, line.flagNames[len(line.flagNames)-1])
	case startsWithDash:
		return longFlags(line.command)
	case len(line.arguments) > 0:
		return nil
	case arguments == strings.ToLower(arguments) && strings.Contains(arguments, "|"):
		return strings.Split(arguments, "|") // literal words, as in "bash|zsh|fish" and unlike "FILE|FOLDER"
	}
	return commandNames(line.command.Subcommands)
}

func choicesOf(command *urfave.Command, name string) []string {
	for _, flag := range command.Flags {
		if choice, ok := flag.(choiceFlag); ok && choice.Name == name {
			return choice.choices
		}
	}
	return nil
}

func longFlags(command *urfave.Command) []string {
	var long []string
	for _, name := range acceptedFlags(command) {
		if len(name) > 1 {
			long = append(long, "--"+name)
		}
	}
	return long
}
