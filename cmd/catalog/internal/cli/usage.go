package cli

import (
	"fmt"

	urfave "github.com/urfave/cli/v2"
)

// UsageError is wrong usage of a command. Its text ends by pointing to that command's help.
type UsageError struct {
	Command string // in full, as in "catalog query lineage"
	Problem string
}

func (e *UsageError) Error() string {
	return fmt.Sprintf("%s\n    See '%s --help'.", e.Problem, e.Command)
}

// UsageErrorf returns an [UsageError] of the running command.
func UsageErrorf(c *urfave.Context, format string, args ...any) error {
	return &UsageError{Command: c.Command.HelpName, Problem: fmt.Sprintf(format, args...)}
}

// CheckArguments checks that the command has from least to most arguments.
func CheckArguments(c *urfave.Context, least, most int) error {
	if c.NArg() < least {
		return UsageErrorf(c, "too few arguments: %s takes %s", c.Command.HelpName, c.Command.ArgsUsage)
	}
	if c.NArg() > most {
		return UsageErrorf(c, "unexpected argument %q", c.Args().Get(most))
	}
	return nil
}
