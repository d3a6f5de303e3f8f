package notation

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/kappa"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Read reads the sources as one model, in the notation of the first. Its text tells
// that, or else the extension of its name, or else it is Kappa. Read refuses a model
// that declares nothing.
func Read(sources ...*model.Source) (*model.Model, error) {
	if len(sources) == 0 {
		return nil, errors.New("there is no source to read")
	}
	n := detect(sources[0])
	for _, source := range sources[1:] {
		if other := evidence(source); other != "" && other != n {
			return nil, model.Diagnostics{{
				Cause:  fmt.Sprintf("%s is in %s, but %s is in %s", sources[0].Name, Name(n), source.Name, Name(other)),
				Remedy: "Write all the files of one model in one notation.",
			}}
		}
	}
	m, err := ReadAs(n, sources...)
	if err == nil && declaresNothing(m) {
		return nil, model.Diagnostics{{
			Cause:  sources[0].Name + " is empty: it declares nothing",
			Remedy: "Check that it is the model, and that it was saved.",
		}}
	}
	return m, err
}

func declaresNothing(m *model.Model) bool {
	return len(m.Agents)+len(m.Variables)+len(m.Rules)+len(m.Inits)+len(m.Directives) == 0
}

// ReadAs reads the sources as one model in the given notation.
func ReadAs(n model.Notation, sources ...*model.Source) (*model.Model, error) {
	if n == model.BNGL {
		return bngl.Read(sources...)
	}
	return kappa.Read(sources...)
}

// Write writes m in its own notation. Package translate changes that.
func Write(w io.Writer, m *model.Model) error {
	if m.Notation == model.BNGL {
		return bngl.Write(w, m)
	}
	return kappa.Write(w, m)
}

// Name returns the name of a notation as prose spells it.
func Name(n model.Notation) string {
	if n == model.BNGL {
		return "BNGL"
	}
	return "Kappa"
}

// ReadPattern reads one pattern in either notation. Text that fits both, such as
// A(x), is read in the preferred one. A nil contact graph is inferred from the text.
func ReadPattern(preferred model.Notation, contact *sitegraph.ContactGraph, text string) (*sitegraph.Graph, error) {
	first, second := kappa.ReadPattern, bngl.ReadPattern
	looksKappa := strings.ContainsAny(text, "[{")
	looksBNGL := strings.Contains(text, ").")
	if !looksKappa && (looksBNGL || preferred == model.BNGL) {
		first, second = second, first
	}
	g, err := first(contact, text)
	if err == nil {
		return g, nil
	}
	if other, otherErr := second(contact, text); otherErr == nil {
		return other, nil
	}
	return g, err // the error of the likelier notation
}

// FormatPattern returns a pattern as the notation writes it.
func FormatPattern(n model.Notation, g *sitegraph.Graph) string {
	if n == model.BNGL {
		return bngl.FormatPattern(g)
	}
	return g.String()
}

// FormatRule returns the two sides of a rule as the notation writes them.
func FormatRule(n model.Notation, rule *model.Rule) string {
	if n == model.BNGL {
		return bngl.FormatRule(rule)
	}
	return kappa.FormatRule(rule)
}

// FormatExpr returns an expression as the notation writes it.
func FormatExpr(n model.Notation, e *model.Expr) string {
	if n == model.BNGL {
		return bngl.FormatExpr(e)
	}
	return kappa.FormatExpr(e)
}

// detect tells the notation of a source from its evidence. Without any, it is Kappa.
func detect(source *model.Source) model.Notation { return cmp.Or(evidence(source), model.Kappa) }

// evidence returns the notation that the text shows: BNGL has a line that begins a block, and Kappa one
// that starts with a directive. Failing both, the extension of the name decides, or else the result is "".
func evidence(source *model.Source) model.Notation {
	commented := false
	for line := range strings.Lines(source.Text) {
		line = strings.TrimSpace(line)
		switch {
		case commented || strings.HasPrefix(line, "/*"):
			commented = !strings.Contains(line, "*/")
		case strings.HasPrefix(line, "begin "), strings.HasPrefix(line, "begin\t"):
			return model.BNGL
		case strings.HasPrefix(line, "%") && strings.Contains(line, ":"):
			return model.Kappa
		}
	}
	n, _ := ByExtension(source.Name)
	return n
}

// ByExtension returns the notation that the extension of a file name stands for, in
// any case: .ka or .kappa, or .bngl.
func ByExtension(name string) (model.Notation, bool) {
	switch strings.ToLower(filepath.Ext(name)) {
	case ".ka", ".kappa":
		return model.Kappa, true
	case ".bngl":
		return model.BNGL, true
	}
	return "", false
}
