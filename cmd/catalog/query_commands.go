package main

import "github.com/urfave/cli/v2"

func queryCommands() []*cli.Command { return nil }
