package model

import (
	"bytes"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func TestReadSourceGivesTheCleanText(t *testing.T) {
	const clean = "%agent: A(x) // café\n%init: 1 A()\n"
	for name, e := range map[string]encoding.Encoding{
		"UTF-8":        unicode.UTF8,
		"UTF-8 marked": unicode.UTF8BOM,
		"UTF-16LE":     unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":     unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	} {
		for _, ending := range []string{"\n", "\r\n", "\r"} {
			data, err := e.NewEncoder().Bytes([]byte(strings.ReplaceAll(strings.TrimSpace(clean), "\n", ending)))
			if err != nil {
				t.Fatal(err)
			}
			if source, err := ReadSource("m", bytes.NewReader(data)); err != nil || source.Text != clean {
				t.Errorf("%s with %q: got %+v, %v", name, ending, source, err)
			}
		}
	}
}

func TestReadSourceRefuses(t *testing.T) {
	refused := map[string]string{
		"not a text file":       "\x7fELF\x02\x00\x00",
		"larger than the limit": strings.Repeat("x", MaxSourceBytes+1),
	}
	for want, data := range refused {
		if _, err := ReadSource("m", strings.NewReader(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestReadSourceGuessesNoEncoding(t *testing.T) {
	for name, e := range map[string]encoding.Encoding{
		"UTF-16LE, bare": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE, bare": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE":       utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"UTF-32BE":       utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		data, err := e.NewEncoder().String("%agent: A(x)\n")
		if err != nil {
			t.Fatal(err)
		}
		if _, err := ReadSource("m", strings.NewReader(data)); err == nil || !strings.Contains(err.Error(), "in UTF-8") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
