package explorer

import (
	"bytes"
	"fmt"
	"io"
	"mime"
	"net/http"
	"strings"
	"unicode"

	"github.com/catalog/catalog/cmd/catalog/internal/draw"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/translate"
)

func (v *visit) export() error {
	to := model.Notation(v.r.PathValue("notation"))
	extension, known := map[model.Notation]string{model.Kappa: ".ka", model.BNGL: ".bngl"}[to]
	if !known {
		return errNoPage
	}
	plan, err := v.catalogue.Plan(v.ctx, v.in.Ref)
	if err != nil {
		return err
	}
	var text bytes.Buffer
	if err := writeRules(&text, plan, to); err != nil {
		return &failure{http.StatusUnprocessableEntity, "This export cannot be written", err.Error()}
	}
	v.download("-rules"+extension, "text/plain; charset=utf-8", text.Bytes())
	return nil
}

func writeRules(w io.Writer, plan *refine.Plan, to model.Notation) error {
	plain, err := plan.Plain()
	if err == nil {
		plain, err = translate.To(plain, to)
	}
	if err != nil {
		return err
	}
	return notation.Write(w, plain)
}

func (v *visit) contactFile() error {
	picture, err := draw.Contact(v.in.plan.Model.Contact)
	if err != nil {
		return &failure{http.StatusUnprocessableEntity, "No picture", err.Error()}
	}
	v.download("-contact.svg", "image/svg+xml", []byte(picture.File(v.in.contactTitle())))
	return nil
}

// download answers with a file, named after the version as any system can save it.
func (v *visit) download(suffix, contentType string, content []byte) {
	stem := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '-' {
			return r
		}
		return '_'
	}, v.in.Ref.Model)
	name := fmt.Sprintf("%s-v%d%s", stem, v.in.Ref.Version, suffix)
	v.w.Header().Set("Content-Type", contentType)
	v.w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": name}))
	_, _ = v.w.Write(content) // nobody is left to tell
}
