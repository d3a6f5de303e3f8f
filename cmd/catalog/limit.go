package main

import (
	"fmt"

	"github.com/urfave/cli/v2"
)

func limitFlag() cli.Flag {
	return &cli.IntFlag{
		Name: "limit", Usage: "list at most `N`", DefaultText: "all",
		Action: func(c *cli.Context, n int) error {
			if n < 1 {
				return misuse(c, "--limit must be at least 1")
			}
			return nil
		},
	}
}

// limited returns as many items as --limit allows.
func limited[Item any](c *cli.Context, items []Item) []Item {
	if n := c.Int("limit"); n > 0 && n < len(items) {
		return items[:n]
	}
	return items
}

// noteLimit says if --limit has cut a list short.
func noteLimit(c *cli.Context, shown, total int) {
	if shown < total {
		fmt.Fprintf(c.App.ErrWriter, "the first %d of %d; raise --limit for more\n", shown, total)
	}
}
