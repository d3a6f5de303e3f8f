package bngl

import (
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/catalog/catalog/schema/model"
)

// line is the text of one statement: a line of the file and those that continue it,
// without comments.
type line struct {
	source        *model.Source
	number        int // of its first line in the file
	text          string
	continuations []int // the offset in text at which each further line starts
	// The offset that pos was last given, and the characters before it on its line. So a
	// series of rising offsets takes linear time.
	lastAt, lastBefore int
}

// pos returns the place in the file of an offset in the text.
func (l *line) pos(at int) model.Pos {
	passed, _ := slices.BinarySearch(l.continuations, at+1)
	start := 0
	if passed > 0 {
		start = l.continuations[passed-1]
	}
	if l.lastAt < start || l.lastAt > at {
		l.lastAt, l.lastBefore = start, 0
	}
	l.lastBefore += utf8.RuneCountInString(l.text[l.lastAt:at])
	l.lastAt = at
	return model.Pos{Source: l.source, Line: l.number + passed, Column: l.lastBefore + 1}
}

// firstLine returns the place of the line on which the statement starts, with no column.
func (l *line) firstLine() model.Pos { return model.Pos{Source: l.source, Line: l.number} }

// start returns the place of the first character that is not a space.
func (l *line) start() model.Pos {
	return l.pos(len(l.text) - len(strings.TrimLeft(l.text, spaces)))
}

// lines yields the statements of a source, and skips blank ones. A backslash joins two
// lines with nothing between them, so it may fall inside a pattern.
func lines(source *model.Source) iter.Seq[*line] {
	return func(yield func(*line) bool) {
		var joined []byte
		var continuations []int
		number := 0
		for text := range strings.SplitSeq(source.Text+"\n", "\n") { // an empty line ends the last statement
			number++
			text, _, _ = strings.Cut(text, "#")
			text, continues := strings.CutSuffix(strings.TrimRight(text, spaces), `\`)
			joined = append(joined, text...)
			if continues {
				continuations = append(continuations, len(joined))
				continue
			}
			text = strings.TrimRight(string(joined), spaces)
			first := number - len(continuations)
			if text != "" && !yield(&line{source: source, number: first, text: text, continuations: continuations}) {
				return
			}
			joined, continuations = joined[:0], nil
		}
	}
}
