package netfree

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"

	"github.com/catalog/catalog/refine/simulate"
	"github.com/catalog/catalog/schema/model"
)

// MaxSeed is the largest seed that every simulator takes.
const MaxSeed = 1<<30 - 1

// periodOf returns the time between two samples.
func periodOf(o simulate.Options) float64 { return o.Time / float64(o.Points) }

// Simulator has an outside program run a model.
type Simulator interface {
	// Name says which program it is.
	Name() string
	// run leaves its files in folder, which is empty.
	run(ctx context.Context, folder string, m *model.Model, options simulate.Options, progress simulate.Progress) (*trace, error)
}

// Find returns the simulator for the plain models of a notation, or a [*MissingError].
func Find(ctx context.Context, notation model.Notation) (Simulator, error) {
	if notation == model.BNGL {
		return findBioNetGen(ctx)
	}
	return findKaSim(ctx)
}

// MissingError reports a program that is not installed.
type MissingError struct {
	Program string
	Remedy  string
}

func (e *MissingError) Error() string {
	return fmt.Sprintf("%s was not found\n    %s", e.Program, e.Remedy)
}

// notFound returns the error for a search that found no program. If ctx ended, that may be why.
func notFound(ctx context.Context, program, remedy string) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	return &MissingError{Program: program, Remedy: remedy}
}

// writeModel writes m to a new file, with the writer of its notation.
func writeModel(path string, m *model.Model, write func(io.Writer, *model.Model) error) error {
	var text bytes.Buffer
	if err := write(&text, m); err != nil {
		return err
	}
	return os.WriteFile(path, text.Bytes(), 0o600)
}
