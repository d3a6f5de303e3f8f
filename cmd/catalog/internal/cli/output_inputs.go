package cli

// This file keeps a command from overwriting what it reads. Each input is noted as it is opened, and
// each output as it is checked. Whichever comes second fails if the two are one file, under any names.

import (
	"context"
	"io/fs"
	"os"
	"slices"
	"sync"

	urfave "github.com/urfave/cli/v2"
)

// usedFiles are the inputs of a command so far, and the files that it will replace.
type usedFiles struct {
	sync.Mutex
	inputs, outputs []usedFile
}

type usedFile struct {
	info  fs.FileInfo
	label string // the kind of an input, such as "model", or the path of an output
}

type usedFilesKey struct{}

// withUsedFiles returns the context for one command.
func withUsedFiles(ctx context.Context) context.Context {
	return context.WithValue(ctx, usedFilesKey{}, &usedFiles{})
}

// noteInput records a file that the command reads, or standard input for "-".
func noteInput(c *urfave.Context, path, kind string) error {
	info, err := os.Stat(path)
	if standard, isFile := c.App.Reader.(*os.File); isFile && path == "-" {
		info, err = standard.Stat()
	}
	if err != nil {
		return nil //nolint:nilerr // To read it gives the better error.
	}
	return noteFiles(c, []usedFile{{info: info, label: kind}}, nil)
}

// noteOutput records a file that the command will write.
func noteOutput(c *urfave.Context, path string) error {
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
		return noteFiles(c, nil, []usedFile{{info: info, label: path}})
	}
	return nil
}

func noteFiles(c *urfave.Context, inputs, outputs []usedFile) error {
	used, _ := c.Context.Value(usedFilesKey{}).(*usedFiles)
	used.Lock()
	defer used.Unlock()
	used.inputs = append(used.inputs, inputs...)
	used.outputs = append(used.outputs, outputs...)
	for _, output := range used.outputs {
		if i := slices.IndexFunc(used.inputs, func(input usedFile) bool { return os.SameFile(input.info, output.info) }); i >= 0 {
			return overwrites(c, used.inputs[i].label, output.label)
		}
	}
	return nil
}

func overwrites(c *urfave.Context, kind, path string) error {
	return UsageErrorf(c, "the output would overwrite the %s %s: choose another place for it", kind, path)
}
