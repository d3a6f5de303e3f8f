package main

import "github.com/urfave/cli/v2"

func simulateCommands() []*cli.Command { return nil }
