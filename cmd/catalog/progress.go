package main

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/progress"
	"github.com/catalog/catalog/store"
)

// withProgress calls work with a bar on a terminal. Why it waits is said anywhere.
func withProgress[Result any](c *cli.Context, label string, work func(store.Progress) (Result, error)) (Result, error) {
	bar := progress.Start(c.App.ErrWriter, label)
	defer func() { bar.Stop() }()
	var last store.Phase
	return work(func(phase store.Phase, done, total int) {
		switch {
		case phase == store.Waiting || phase == store.Retrying:
			bar.Stop()
			fmt.Fprintf(c.App.ErrWriter, "%s...\n", phase)
			bar = progress.Start(c.App.ErrWriter, label)
		case phase != last:
			bar.Stage(label + ": " + string(phase))
			fallthrough
		default:
			bar.Set(done, total)
		}
		last = phase
	})
}
