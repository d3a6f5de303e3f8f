package testkit

import (
	"os"
	"strings"
	"testing"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

// Text returns the text of a file, decoded as the commands decode it.
func Text(t testing.TB, path string) string {
	t.Helper()
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	source, err := model.ReadSource(path, file)
	if err != nil {
		t.Fatal(err)
	}
	return source.Text
}

// Edit returns a model's text with each old string replaced by the new one after it, pair by
// pair. It fails the test if an old string is not there.
func Edit(t testing.TB, text string, oldNew ...string) string {
	t.Helper()
	for i := 0; i < len(oldNew); i += 2 {
		if !strings.Contains(text, oldNew[i]) {
			t.Fatalf("the model has no %q", oldNew[i])
		}
		text = strings.ReplaceAll(text, oldNew[i], oldNew[i+1])
	}
	return text
}

// Block returns a block of a BNGL file.
func Block(name string, lines ...string) string {
	return "begin " + name + "\n" + strings.Join(lines, "\n") + "\nend " + name + "\n"
}

// Read reads a model in either notation, as if from a file called "model".
func Read(t testing.TB, text string) *model.Model {
	t.Helper()
	source, err := model.ReadSource("model", strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	m, err := notation.Read(source)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// Refine refines m with the default options.
func Refine(t testing.TB, m *model.Model) *refine.Plan {
	t.Helper()
	plan, err := refine.Refine(t.Context(), m, refine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

// Plain returns m with each generator replaced by its rules.
func Plain(t testing.TB, m *model.Model) *model.Model {
	t.Helper()
	plain, err := Refine(t, m).Plain(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return plain
}
