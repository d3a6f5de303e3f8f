package main

import (
	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
)

func completionCommand() *urfave.Command {
	return &urfave.Command{
		Name:        "completion",
		Usage:       "print a script that completes commands and flags in your shell",
		ArgsUsage:   "bash|zsh|fish",
		Description: "Example:\n  source <(catalog completion bash)",
		Action:      runCompletion,
	}
}

func runCompletion(c *urfave.Context) error {
	shell := c.Args().First()
	script, ok := cli.CompletionScripts[shell]
	if !ok {
		return cli.UsageErrorf(c, "no completion for %q: choose bash, zsh or fish", shell)
	}
	return cli.Write(c, cli.Text(script))
}
