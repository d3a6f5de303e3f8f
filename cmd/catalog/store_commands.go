package main

import "github.com/urfave/cli/v2"

func storeCommands() []*cli.Command {
	return []*cli.Command{ingestCommand(), rmCommand(), dumpCommand(), restoreCommand(), dbCommand()}
}
