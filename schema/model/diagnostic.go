package model

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hbollon/go-edlib"
)

// Pos is a place in a source file. Lines and columns count characters from 1.
type Pos struct {
	Source       *Source
	Line, Column int
}

// String returns file:line:column, or "" if there is no source.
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
	// Settable, unless it is empty, names a variable that the remedy is to give a value.
	Settable string
	// Asks says what else the remedy asks of the caller, so that a program can name its own way to give that.
	Asks Request
}

// Request is an input, besides the model, that a remedy asks for. The zero value is none.
type Request int

// The requests.
const (
	FurtherSource       Request = iota + 1 // another file to read with the model
	DrivenRule                             // a rule to take as driven
	EndTime                                // a time at which a simulation ends, in place of its steady state
	SettlingTime                           // likewise, for the settling before a dose
	NoSettling                             // a simulation without that
	DeterministicMethod                    // a simulation by ODEs
	RelativeTolerance                      // that of the ODEs
	Extinction                             // a way for an amount to reach zero: a stochastic method, or an absolute tolerance
)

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
	const margin = 70 // the characters shown on each side
	line, found := p.lineText()
	if !found {
		return ""
	}
	runes := []rune(line)
	at := min(max(p.Column-1, 0), len(runes))
	before := string(runes[max(at-margin, 0):at])
	if at > margin {
		before = "…" + before
	}
	after := string(runes[at:min(at+margin, len(runes))])
	if at+margin < len(runes) {
		after += "…"
	}
	caret := strings.Repeat(" ", utf8.RuneCountInString(before)) + "^"
	return "\n    " + strings.Map(blankControl, before+after) + "\n    " + caret
}

// lineText returns the line that p is on, without its ending.
func (p Pos) lineText() (string, bool) {
	number := 0
	for line := range strings.Lines(p.Source.Text) {
		number++
		if number == p.Line {
			return strings.TrimRight(line, "\n"), true
		}
	}
	return "", false
}

// blankControl turns a control character, which could move the caret or drive the
// terminal, into a space.
func blankControl(r rune) rune {
	if unicode.IsControl(r) {
		return ' '
	}
	return r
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

// Add appends a diagnostic.
func (ds *Diagnostics) Add(pos Pos, cause, remedy string) {
	*ds = append(*ds, &Diagnostic{Pos: pos, Cause: cause, Remedy: remedy})
}

// Err returns ds, or nil if it is empty.
func (ds Diagnostics) Err() error {
	if len(ds) == 0 {
		return nil
	}
	return ds
}

// maxSuggested bounds the length of a name, as the distance takes quadratic time.
const maxSuggested = 200

// Suggest returns the remedy for an unknown name: the nearest of names if one is
// near enough to be what was meant, or else fallback. A slip is an insertion, a deletion, a
// substitution or a swap of neighbours.
func Suggest(name string, names []string, fallback string) string {
	if len(name) > maxSuggested {
		return fallback
	}
	// One slip is allowed, and another for each three bytes, up to three. Case is no slip.
	allowed := min(len(name)/3+1, 3)
	distance := edlib.OSADamerauLevenshteinDistance
	best, least := "", allowed+1
	for _, candidate := range names {
		lengthGap := max(len(candidate)-len(name), len(name)-len(candidate))
		if candidate == name || lengthGap > least {
			continue
		}
		d := distance(strings.ToLower(name), strings.ToLower(candidate))
		// A tie goes to the name that is nearer with case, and then to the earlier in the alphabet.
		if d <= allowed && cmp.Or(d-least, distance(name, candidate)-distance(name, best),
			cmp.Compare(candidate, best)) < 0 {
			best, least = candidate, d
		}
	}
	if best == "" {
		return fallback
	}
	return fmt.Sprintf("Did you mean %q?", best)
}
