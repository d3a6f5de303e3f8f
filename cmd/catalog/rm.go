package main

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/store"
)

func rmCommand() *cli.Command {
	return &cli.Command{
		Name:      "rm",
		Category:  onCatalogue,
		Usage:     "remove a version or a whole model",
		ArgsUsage: "NAME[@VERSION]",
		Description: "With no version, removes every version of the model. What other versions share stays.\n\n" +
			"Example:\n  catalog rm triangles@2",
		Flags: append([]cli.Flag{
			&cli.BoolFlag{Name: "yes", Aliases: []string{"y"}, Usage: "do not ask first", DisableDefaultText: true}, jsonFlag(),
		}, connectionFlags()...),
		Action: onModel(func(c *cli.Context, ref schema.Ref) error {
			return withCatalogue(c, func(catalogue *store.Catalogue) error { return remove(c, catalogue, ref) })
		}),
	}
}

// removed is the JSON of rm.
type removed struct {
	Model    string `json:"model"`
	Versions []int  `json:"versions"`
}

func remove(c *cli.Context, catalogue *store.Catalogue, ref schema.Ref) error {
	describe := func(versions []int) string {
		if ref.Version != 0 {
			return ref.String()
		}
		return fmt.Sprintf("the model %s, with its %s", ref, plural(len(versions), "version"))
	}
	if !c.Bool("yes") {
		versions, err := withProgress(c, ref.String(), func(p store.Progress) ([]int, error) { return catalogue.Versions(c.Context, ref, p) })
		if err != nil {
			return err
		}
		if !confirm(c, "Remove "+describe(versions)+"?") {
			fmt.Fprintln(c.App.ErrWriter, "Nothing was removed. A script can give --yes.")
			return errReported
		}
	}
	versions, err := withProgress(c, ref.String(), func(p store.Progress) ([]int, error) { return catalogue.Remove(c.Context, ref, p) })
	if err != nil {
		return err
	}
	if c.Bool("json") {
		return printJSON(c, removed{ref.Model, versions})
	}
	_, err = fmt.Fprintln(c.App.Writer, "removed", describe(versions))
	return err
}

// confirm takes anything but a yes for a no, the end of input and Ctrl-C included.
func confirm(c *cli.Context, question string) bool {
	fmt.Fprint(c.App.ErrWriter, question, " [y/N] ")
	answers := make(chan string, 1)
	go func() {
		line, _ := bufio.NewReader(c.App.Reader).ReadString('\n')
		answers <- line
	}()
	var answer string
	select {
	case answer = <-answers:
	case <-c.Done():
	}
	if !strings.HasSuffix(answer, "\n") {
		fmt.Fprintln(c.App.ErrWriter)
	}
	answer = strings.ToLower(strings.TrimSpace(answer))
	return answer == "y" || answer == "yes"
}
