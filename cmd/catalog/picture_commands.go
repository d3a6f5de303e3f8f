package main

import "github.com/urfave/cli/v2"

func pictureCommands() []*cli.Command { return []*cli.Command{drawCommand(), serveCommand()} }
