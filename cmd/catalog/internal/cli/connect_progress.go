package cli

import (
	"fmt"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/store"
)

// WithProgress calls work, and shows its progress as a bar if standard error is a
// terminal. That it waits or retries is printed on a line of its own, terminal or not.
func WithProgress[Result any](c *urfave.Context, label string, work func(store.Progress) (Result, error)) (Result, error) {
	bar := StartProgress(c.App.ErrWriter, label)
	defer func() { bar.Stop() }() // the last bar, which need not be the first
	var previous store.Phase
	return work(func(phase store.Phase, done, total int) {
		isNew := phase != previous
		previous = phase
		if phase == store.Waiting || phase == store.Retrying {
			bar.Stop()
			fmt.Fprintf(c.App.ErrWriter, "%s...\n", phase)
			bar = StartProgress(c.App.ErrWriter, label)
			return
		}
		if isNew {
			bar.Stage(label + ": " + string(phase))
		}
		bar.Set(done, total)
	})
}
