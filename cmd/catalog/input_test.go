package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/catalog/catalog/internal/testkit"
)

func TestFilesAsPeopleSaveThem(t *testing.T) {
	refine := func(name string, data []byte) string {
		cmd := exec.CommandContext(t.Context(), "catalog", "refine", name)
		cmd.Dir, cmd.Stdin = t.TempDir(), bytes.NewReader(data)
		if err := os.WriteFile(filepath.Join(cmd.Dir, name), data, 0o600); err != nil {
			t.Fatal(err)
		}
		rules, err := cmd.Output()
		if err != nil || !bytes.Contains(rules, []byte("<->")) {
			t.Fatalf("%s: %v\n%s", name, err, rules)
		}
		return string(rules)
	}
	comments := map[string]string{"triangles.ka": "// Fröhlich, 5 µM\n", "dimer.bngl": "# Fröhlich, 5 µM\n"}
	for name, comment := range comments {
		text := testkit.Text(t, filepath.Join("../../testdata", name))
		want := refine(name, []byte(text))
		encode := func(e encoding.Encoding) []byte {
			windowsText := comment + strings.ReplaceAll(text, "\n", "\r\n")
			data, err := encoding.ReplaceUnsupported(e.NewEncoder()).Bytes([]byte(windowsText))
			if err != nil {
				t.Fatal(err)
			}
			return data
		}
		for form, data := range map[string][]byte{
			"a byte-order mark": encode(unicode.UTF8BOM),
			"UTF-16":            encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
			"Latin-1":           encode(charmap.ISO8859_1),
			"tabs":              []byte(strings.NewReplacer("  ", "\t", " @ ", "\t@\t", " <-> ", "\t<->\t").Replace(text)),
			"no final newline":  []byte(strings.TrimSpace(text)),
		} {
			for _, saved := range []string{strings.ToUpper(name), "model", "-"} {
				if got := refine(saved, data); got != want {
					t.Errorf("%s with %s, as %s: got\n%s", name, form, saved, got)
				}
			}
		}
	}
}
