package model

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// MaxSourceBytes is the size of the largest file that ReadSource accepts.
const MaxSourceBytes = 16 << 20

// undecoded stands in a source for bytes that are not text in its encoding.
const undecoded = "\ufffd"

// Source is the text of one file, in UTF-8 with \n after every line.
type Source struct {
	Name string
	Text string
}

// ReadSource reads a file in UTF-8, or in UTF-16 if a byte-order mark says so, with any line
// ending. Other bytes become U+FFFD, which is harmless in a comment. Whoever parses the text
// must refuse it elsewhere: see [Source.CheckEncoding].
func ReadSource(name string, r io.Reader) (*Source, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxSourceBytes+1))
	if err != nil {
		return nil, fmt.Errorf("reading %s: %w", name, err)
	}
	if len(data) > MaxSourceBytes {
		return nil, Diagnostics{{
			Cause:  fmt.Sprintf("%s is larger than the limit of %d MiB", name, MaxSourceBytes>>20),
			Remedy: "Check that it is a model, and not a generated network or a snapshot.",
		}}
	}
	data, _, err = transform.Bytes(unicode.BOMOverride(unicode.UTF8.NewDecoder()), data)
	if err != nil {
		return nil, fmt.Errorf("decoding %s: %w", name, err)
	}
	text := strings.ToValidUTF8(string(data), undecoded) // BOMOverride trusts all that follows a mark of UTF-8
	text = strings.TrimLeft(text, "\ufeff")              // some editors add a mark to a file that has one
	text = strings.TrimRight(text, "\x1a")               // the end-of-file mark of DOS
	text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\u00a0", " ").Replace(text)
	if strings.ContainsRune(text, 0) {
		return nil, Diagnostics{{
			Cause:  name + " is not a text file",
			Remedy: "Save the model as plain text, in UTF-8.",
		}}
	}
	if !strings.HasSuffix(text, "\n") {
		text += "\n"
	}
	return &Source{Name: name, Text: text}, nil
}

// CheckEncoding refuses a source with bytes that [ReadSource] could not decode, except in
// comments, which run from marker to the end of a line. The error is a [Diagnostics].
func (s *Source) CheckEncoding(marker string) error {
	pos := Pos{Source: s, Column: 1}
	for line := range strings.Lines(s.Text) {
		pos.Line++
		code, _, _ := strings.Cut(line, marker)
		if err := CheckEncodingAt(pos, code); err != nil {
			return err
		}
	}
	return nil
}

// CheckEncodingAt is [Source.CheckEncoding] for a piece of one line, which starts at pos.
func CheckEncodingAt(pos Pos, text string) error {
	before, _, found := strings.Cut(text, undecoded)
	if !found {
		return nil
	}
	pos.Column += utf8.RuneCountInString(before)
	return Diagnostics{{
		Pos:    pos,
		Cause:  "this character is not in UTF-8",
		Remedy: "Save the file in UTF-8 (in a spreadsheet, as CSV UTF-8), or type the character again.",
	}}
}
