package python

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	scripts "github.com/catalog/catalog/cmd/python"
	"github.com/catalog/catalog/schema/model"
)

// reply is what the exporter writes: the text, or else why there is none and where.
type reply struct {
	BNGL         string
	Cause        string
	Remedy       string
	File         string
	Line, Column int
}

// IsPySB reports whether a path has the extension of a Python file.
func IsPySB(path string) bool { return strings.EqualFold(filepath.Ext(path), ".py") }

// ReadPySB runs the file and returns its model as BNGL. What the file prints goes to messages.
// The source is named "PATH (as BNGL)", since its lines are not those of the file.
func ReadPySB(ctx context.Context, path string, messages io.Writer) (*model.Source, error) {
	_, interpreter, found := FindPackage(ctx, "pysb")
	if !found {
		return nil, model.Diagnostics{{
			Cause:  path + " is a Python file, and no Python with PySB was found to run it",
			Remedy: "Run `python3 -m pip install pysb`, or set CATALOG_PYTHON to an interpreter that has it.",
		}}
	}
	r, err := export(ctx, interpreter, path, messages)
	if err != nil {
		return nil, fmt.Errorf("running %s: %w", path, err)
	}
	if r.Cause != "" {
		return nil, model.Diagnostics{{Pos: r.position(), Cause: r.Cause, Remedy: r.Remedy}}
	}
	return model.ReadSource(path+" (as BNGL)", strings.NewReader(r.BNGL))
}

// export runs the exporter from a folder of its own, so that Python takes no file of the
// working folder for a module.
func export(ctx context.Context, interpreter, path string, messages io.Writer) (*reply, error) {
	folder, err := os.MkdirTemp("", "catalog-pysb")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	script, answer := filepath.Join(folder, "pysb_export.py"), filepath.Join(folder, "reply.json")
	if err := os.WriteFile(script, scripts.PySBExporter, 0o600); err != nil {
		return nil, err
	}
	cmd := exec.CommandContext(ctx, interpreter, "-B", script, path, answer)
	cmd.Stdout, cmd.Stderr = messages, messages
	if err := cmd.Run(); err != nil {
		return nil, errors.Join(ctx.Err(), err)
	}
	data, err := os.ReadFile(answer)
	if err != nil {
		return nil, errors.New("it ended Python before its model was read")
	}
	var r reply
	if err := json.Unmarshal(data, &r); err != nil {
		return nil, err
	}
	return &r, nil
}

func (r *reply) position() model.Pos {
	if r.File == "" {
		return model.Pos{}
	}
	text, _ := os.ReadFile(r.File) // without the text, the error only lacks its excerpt
	return model.Pos{Source: &model.Source{Name: r.File, Text: string(text)}, Line: r.Line, Column: r.Column}
}
