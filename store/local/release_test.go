package local

import (
	"errors"
	"testing"
)

func TestParseRelease(t *testing.T) {
	for text, valid := range map[string]bool{
		"5.26.30": true, "2026.08.1": true,
		"5.9.0": false, "5.26": false, "latest": false, "../5.26.1": false, "5.26.1</version>": false, "": false,
	} {
		if _, err := parseRelease(text); (err == nil) != valid {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func TestChooseRelease(t *testing.T) {
	for _, c := range []struct{ written, asked, want release }{
		{"", "", DefaultRelease},
		{"", "2026.08.1", "2026.08.1"},
		{"5.26.4", "", DefaultRelease},
		{"5.26.4", "5.26.4", "5.26.4"},
		{"5.26.30", "2026.08.1", "2026.08.1"},
		{"2026.08.1", "", "2026.08.1"},
	} {
		f := folder(t.TempDir())
		if c.written != "" {
			must(t, writeFile(f.path(releaseFile), string(c.written)))
		}
		if got, err := f.chooseRelease(c.asked); got != c.want {
			t.Errorf("%+v: got %q, %v", c, got, err)
		}
	}
}

func TestOlderReleaseIsRefused(t *testing.T) {
	o := Options{Home: t.TempDir()}
	t.Setenv("CATALOG_NEO4J_VERSION", "5.26.30")
	f, err := o.folder()
	must(t, err)
	must(t, writeFile(f.path(releaseFile), "2026.08.1\n"))
	var downgrade *DowngradeError
	if _, err := Start(t.Context(), o); !errors.As(err, &downgrade) || downgrade.WrittenBy != "2026.08.1" {
		t.Errorf("got %v", err)
	}
	if got := readText(f.path(releaseFile)); got != "2026.08.1\n" {
		t.Errorf("the data's release became %q", got)
	}
}
