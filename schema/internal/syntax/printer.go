package syntax

import (
	"cmp"
	"strings"
)

// Printer appends text to a buffer. Nothing that prints returns an error: on meeting what its
// notation cannot say it calls Refuse and goes on, and the writer looks at Refused afterwards.
type Printer struct {
	Text    []byte
	Refused string // the first thing that could not be said
}

// Put appends texts.
func (p *Printer) Put(texts ...string) {
	for _, text := range texts {
		p.Text = append(p.Text, text...)
	}
}

// Separate appends a separator before item i of a list, unless that is the first.
func (p *Printer) Separate(i int, separator string) {
	if i > 0 {
		p.Put(separator)
	}
}

// Comment appends each line of text after a marker.
func (p *Printer) Comment(marker, text string) {
	if text == "" { // as for most rules
		return
	}
	for line := range strings.Lines(strings.ReplaceAll(text, "\r", "\n")) {
		p.Put(marker)
		if line = strings.TrimRight(line, " \t\n\f\v"); line != "" {
			p.Put(" ", line)
		}
		p.Put("\n")
	}
}

// Refuse notes something that the notation cannot say. Only the first is kept.
func (p *Printer) Refuse(problem string) { p.Refused = cmp.Or(p.Refused, problem) }

// Take returns the text so far, and starts anew.
func (p *Printer) Take() string {
	text := string(p.Text)
	p.Text = p.Text[:0]
	return text
}
