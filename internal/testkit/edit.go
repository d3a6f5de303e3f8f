package testkit

import (
	"strings"
	"testing"
)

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
