package bngl

import (
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/catalog/catalog/schema/model"
)

// line is one statement: a line of the file and those that continue it, without
// comments.
type line struct {
	source *model.Source
	number int
	text   string
	joints []int // where each continuation starts in text
}

// pos returns the place in the file of an offset in the text.
func (l *line) pos(at int) model.Pos {
	i, _ := slices.BinarySearch(l.joints, at+1)
	start := 0
	if i > 0 {
		start = l.joints[i-1]
	}
	return model.Pos{Source: l.source, Line: l.number + i, Column: utf8.RuneCountInString(l.text[start:at]) + 1}
}

// start returns the place of the first character that is not a space.
func (l *line) start() model.Pos {
	return l.pos(len(l.text) - len(strings.TrimLeft(l.text, spaces)))
}

// lines yields the statements of a source. A backslash joins two lines with
// nothing between them, so it may fall inside a pattern.
func lines(source *model.Source) iter.Seq[*line] {
	return func(yield func(*line) bool) {
		var open *line
		var joined []byte
		finish := func(text string) bool {
			l := open
			l.text, open, joined = strings.TrimRight(text, spaces), nil, joined[:0]
			return l.text == "" || yield(l)
		}
		number := 0
		for text := range strings.Lines(source.Text) {
			number++
			text, _, _ = strings.Cut(text, "#")
			text, continues := strings.CutSuffix(strings.TrimRight(text, spaces), `\`)
			if open != nil {
				open.joints = append(open.joints, len(joined))
			} else if text != "" || continues {
				open = &line{source: source, number: number}
			} else {
				continue
			}
			if continues || open.joints != nil {
				if joined = append(joined, text...); continues {
					continue
				}
				text = string(joined)
			}
			if !finish(text) {
				return
			}
		}
		if open != nil {
			finish(string(joined))
		}
	}
}
