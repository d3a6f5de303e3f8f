package main

import (
	"testing"

	urfave "github.com/urfave/cli/v2"
)

// cli.Run sorts the words of a command line before it knows the command.
func TestAFlagTakesAValueInEveryCommandOrInNone(t *testing.T) {
	takesValue := map[string]bool{}
	var check func(commands []*urfave.Command)
	check = func(commands []*urfave.Command) {
		for _, command := range commands {
			for _, flag := range command.Flags {
				here := flag.(urfave.DocGenerationFlag).TakesValue()
				for _, name := range flag.Names() {
					if elsewhere, seen := takesValue[name]; seen && elsewhere != here {
						t.Errorf("--%s of %s differs from that of another command", name, command.Name)
					}
					takesValue[name] = here
				}
			}
			check(command.Subcommands)
		}
	}
	check(newApp().Commands)
}
