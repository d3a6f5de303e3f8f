package main

import (
	"fmt"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/store"
)

func rmCommand() *urfave.Command {
	return &urfave.Command{
		Name:      "rm",
		Category:  onCatalogue,
		Usage:     "remove a version or a whole model",
		ArgsUsage: "NAME[@VERSION]",
		Description: "With no version, removes every version of the model. What other versions share stays.\n\n" +
			"Example:\n  catalog rm triangles@2",
		Flags: append([]urfave.Flag{cli.Switch("yes", "do not ask first", "y"), cli.JSONFlag()},
			cli.ConnectionFlags()...),
		Action: cli.OnModel(runRm),
	}
}

// removal is the JSON of rm.
type removal struct {
	Model    string `json:"model"`
	Versions []int  `json:"versions"`
}

func runRm(c *urfave.Context, ref schema.Ref) error {
	return cli.WithStore(c, func(catalogue *store.Catalogue) error {
		if !c.Bool("yes") {
			if err := confirmRemoval(c, catalogue, ref); err != nil {
				return err
			}
		}
		versions, err := whileWriting(c, catalogue, ref.String(), func(p store.Progress) ([]int, error) {
			return catalogue.Remove(c.Context, ref, p)
		})
		if err != nil {
			return err
		}
		return cli.Report(c, removal{Model: ref.Model, Versions: versions},
			"removed "+describeRemoval(ref, versions)+"\n")
	})
}

// confirmRemoval says what would go, and fails unless the user agrees.
func confirmRemoval(c *urfave.Context, catalogue *store.Catalogue, ref schema.Ref) error {
	versions, err := cli.WithProgress(c, ref.String(), func(p store.Progress) ([]int, error) {
		return catalogue.Versions(c.Context, ref, p)
	})
	if err != nil {
		return err
	}
	if !cli.Confirm(c, "Remove "+describeRemoval(ref, versions)+"?") {
		fmt.Fprintln(c.App.ErrWriter, "Nothing was removed. A script can give --yes.")
		return cli.ErrReported
	}
	return nil
}

func describeRemoval(ref schema.Ref, versions []int) string {
	if ref.Version != 0 {
		return ref.String()
	}
	return fmt.Sprintf("the model %s, with its %s", ref, view.Plural(len(versions), "version"))
}
