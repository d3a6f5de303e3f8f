package bngl

// This file splits a source into statements, and sorts those into blocks.

import (
	"fmt"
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
			if continuations != nil {
				text = string(joined)
			}
			text = strings.TrimRight(text, spaces)
			first := number - len(continuations)
			if text != "" && !yield(&line{source: source, number: first, text: text, continuations: continuations}) {
				return
			}
			joined, continuations = joined[:0], nil
		}
	}
}

// block is the name of a block, as it is written after begin and end.
type block string

const (
	parameters      block = "parameters"
	compartments    block = "compartments"
	moleculeTypes   block = "molecule types"
	seedSpecies     block = "seed species"
	observables     block = "observables"
	functions       block = "functions"
	energyPatterns  block = "energy patterns"
	reactionRules   block = "reaction rules"
	populationTypes block = "population types"
	populationMaps  block = "population maps"
	protocol        block = "protocol"
	actions         block = "actions"
)

// blocks lists the blocks in the order in which they are written.
var blocks = []block{
	parameters, compartments, moleculeTypes, seedSpecies, observables, functions,
	energyPatterns, reactionRules, populationTypes, populationMaps, protocol, actions,
}

// sortIntoBlocks files each statement of a source under its block, and checks that the
// blocks begin and end properly. "begin model" and "end model" are optional.
func (r *reader) sortIntoBlocks(source *model.Source) {
	var opening *scanner // the line that began the open block, or nil outside a block
	var open block
	for l := range lines(source) {
		s := &scanner{line: l, report: r.report}
		if !s.charge(itemsInStatement) || r.report.Stopped() {
			return
		}
		keyword, name, isDelimiter := s.delimiter()
		switch {
		case !isDelimiter && opening != nil:
			r.statements[open] = append(r.statements[open], s)
		case !isDelimiter:
			r.sortOutsideBlock(s)
		case keyword == "begin" || name == "model":
			if opening != nil {
				opening.failUnclosed(open)
			}
			opening = nil
			if name != "model" {
				opening, open = s, name
				s.checkBlockName(name)
			}
		case opening == nil:
			s.fail(s.at, fmt.Sprintf("end %s has no begin", name),
				fmt.Sprintf("Remove it, or add \"begin %s\" above.", name))
		default:
			if name != open && !opening.failed {
				s.fail(s.at, fmt.Sprintf("end %s does not match begin %s on line %d", name, open, opening.line.number),
					fmt.Sprintf("Write \"end %s\".", open))
			}
			opening = nil
		}
	}
	if opening != nil {
		opening.failUnclosed(open)
	}
}

// delimiter recognises a line that begins or ends a block, and leaves the scanner at
// the block's name. On any other line it leaves the scanner at the start.
func (s *scanner) delimiter() (keyword string, name block, ok bool) {
	s.skipSpaces()
	keyword = s.word()
	spaced := s.skipSpaces()
	if (keyword != "begin" && keyword != "end") || !spaced || !isNameStart(s.peek()) {
		s.at = 0
		return "", "", false
	}
	name = block(singleSpaced(s.rest()))
	if name == "species" {
		name = seedSpecies
	}
	return keyword, name, true
}

func (s *scanner) checkBlockName(name block) {
	switch {
	case name == "reactions" || name == "groups":
		s.fail(s.at, fmt.Sprintf("a %s block belongs to a generated network, which is not supported", name),
			"Give the .bngl model that the network came from.")
	case !slices.Contains(blocks, name):
		names := []string{"model", "species"}
		for _, known := range blocks {
			names = append(names, string(known))
		}
		s.fail(s.at, fmt.Sprintf("unknown block %q", name),
			model.Suggest(string(name), names, "The blocks are "+strings.Join(names, ", ")+"."))
	}
}

func (s *scanner) failUnclosed(name block) {
	s.fail(s.at, fmt.Sprintf("begin %s has no end", name), fmt.Sprintf("Add \"end %s\" after its last line.", name))
}

// parameterKeywords define a parameter outside any block, as in "param k 2".
var parameterKeywords = []string{"parameter", "param", "par"}

// sortOutsideBlock files a statement that is in no block. It is a parameter if it starts
// with one of parameterKeywords, and otherwise an action.
func (r *reader) sortOutsideBlock(s *scanner) {
	s.skipSpaces()
	keyword := strings.ToLower(s.word())
	if slices.Contains(parameterKeywords, keyword) && s.skipSpaces() {
		r.statements[parameters] = append(r.statements[parameters], s)
		return
	}
	s.at = 0
	r.statements[actions] = append(r.statements[actions], s)
}
