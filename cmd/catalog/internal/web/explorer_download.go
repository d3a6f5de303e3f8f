package web

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"mime"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/translate"
)

var fileExtensions = map[model.Notation]string{model.Kappa: ".ka", model.BNGL: ".bngl"}

const (
	// maxTried is the most mature extensions of a version whose downloads are tried before they are offered.
	maxTried       = 20_000
	exportPatience = 15 * time.Second
)

// exportFile is the download of the rules in one notation.
type exportFile struct {
	Notation model.Notation
	Problem  string // why it cannot be written, or empty
	Detail   string // the whole error
}

// exportFiles tries each download. If that takes long, all are offered.
func (req *request) exportFiles() ([]exportFile, error) {
	untried := []exportFile{{Notation: model.Kappa}, {Notation: model.BNGL}}
	if req.in.Version.Mature > maxTried {
		return untried, nil
	}
	ref := req.in.Ref
	files, err := req.exports.get(req.ctx, req.in.Version, exportPatience, func(ctx context.Context) ([]exportFile, error) {
		files := slices.Clone(untried)
		for i := range files {
			plan, err := req.catalogue.Plan(ctx, ref)
			if err == nil {
				err = writeRules(ctx, io.Discard, plan, files[i].Notation)
			} else if !is[*query.StaleError](err) && !is[*query.IncompleteError](err) {
				return nil, err
			}
			if err != nil {
				files[i].Problem = req.in.notes(err)[0].Cause
				files[i].Detail = err.Error()
			}
		}
		return files, nil
	})
	if errors.Is(err, errPending) {
		return untried, nil
	}
	return files, err
}

// export downloads the plain rules of a version, in the notation that the URL names.
func (req *request) export() error {
	to := model.Notation(req.http.PathValue("notation"))
	extension, known := fileExtensions[to]
	if !known {
		return errNoPage
	}
	plan, err := req.catalogue.Plan(req.ctx, req.in.Ref)
	if err != nil {
		return err
	}
	var text bytes.Buffer
	if err := writeRules(req.ctx, &text, plan, to); err != nil {
		return unprocessable("This export cannot be written", err)
	}
	req.download("-rules"+extension, "text/plain; charset=utf-8", text.Bytes())
	return nil
}

func writeRules(ctx context.Context, w io.Writer, plan *refine.Plan, to model.Notation) error {
	plain, err := plan.Plain(ctx)
	if err != nil {
		return err
	}
	plain, err = translate.To(plain, to)
	if err != nil {
		return err
	}
	return notation.Write(w, plain)
}

// contactFile downloads the picture of the contact graph.
func (req *request) contactFile() error {
	picture, err := view.DrawContact(req.in.model.Contact)
	if err != nil {
		return unprocessable("No picture", err)
	}
	req.download("-contact.svg", "image/svg+xml", []byte(picture.File("Contact graph of "+req.in.Ref.String())))
	return nil
}

// download answers with a file named after the version, in characters that any system can save.
func (req *request) download(suffix, contentType string, content []byte) {
	stem := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '-' {
			return r
		}
		return '_'
	}, req.in.Ref.Model)
	name := fmt.Sprintf("%s-v%d%s", stem, req.in.Ref.Version, suffix)
	req.w.Header().Set("Content-Type", contentType)
	req.w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": name}))
	_, _ = req.w.Write(content) // this fails only if the browser has gone
}
