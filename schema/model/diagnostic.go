package model

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// Pos is a place in a source file. Lines and columns count characters from 1.
type Pos struct {
	Source       *Source
	Line, Column int
}

func (p Pos) String() string {
	if p.Source == nil {
		return ""
	}
	return fmt.Sprintf("%s:%d:%d", p.Source.Name, p.Line, p.Column)
}

// Diagnostic is an error or a warning about one place in a model.
type Diagnostic struct {
	Pos    Pos
	Cause  string
	Remedy string
}

// Error gives the place and the cause, the source line with a caret, and the remedy.
func (d *Diagnostic) Error() string {
	text := d.Cause
	if d.Pos.Source != nil {
		text = d.Pos.String() + ": " + text + d.Pos.excerpt()
	}
	if d.Remedy != "" {
		text += "\n    " + d.Remedy
	}
	return text
}

// excerpt shows the part of the line around p, above a caret.
func (p Pos) excerpt() string {
	const reach = 70
	var line string
	number := 0
	for line = range strings.Lines(p.Source.Text) {
		if number++; number == p.Line {
			break
		}
	}
	if number != p.Line {
		return ""
	}
	runes := []rune(strings.TrimRight(line, "\n"))
	at := min(max(p.Column-1, 0), len(runes))
	before, after := string(runes[max(at-reach, 0):at]), string(runes[at:min(at+reach, len(runes))])
	if at > reach {
		before = "…" + before
	}
	if at+reach < len(runes) {
		after += "…"
	}
	printable := strings.Map(func(r rune) rune {
		if r < ' ' || r >= 0x7f && r < 0xa0 {
			return ' '
		}
		return r
	}, before+after)
	return "\n    " + printable + "\n    " + strings.Repeat(" ", utf8.RuneCountInString(before)) + "^"
}

// Diagnostics is the error for a model that cannot be used: all that was found
// wrong with it in one run.
type Diagnostics []*Diagnostic

func (ds Diagnostics) Error() string {
	texts := make([]string, len(ds))
	for i, d := range ds {
		texts[i] = d.Error()
	}
	return strings.Join(texts, "\n")
}

// Err returns ds, or nil if it is empty.
func (ds Diagnostics) Err() error {
	if len(ds) == 0 {
		return nil
	}
	return ds
}
