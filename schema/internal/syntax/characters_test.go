package syntax_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

func TestBothReadersNameSlips(t *testing.T) {
	for text, want := range map[string]string{
		"%var: 'c' -1,5":                          "decimal comma",
		"%var: 'c' 1, A()":                        "A statement is a rule",
		"%var: ‘c’ 1":                             "curly quote",
		"%var: 'c' −1.5":                          "typographic minus",
		"%var: 'c' 2 − 1":                         "typographic minus",
		"begin parameters\nG −1\nend parameters":  "typographic minus",
		"begin parameters\nG 1,5\nend parameters": "decimal comma",
	} {
		_, err := notation.Read(&model.Source{Name: "model", Text: text + "\n"})
		problems, _ := errors.AsType[model.Diagnostics](err)
		if len(problems) == 0 || !strings.Contains(problems[0].Remedy, want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}
