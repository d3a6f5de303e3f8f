package bngl

import (
	"fmt"
	"slices"
	"strings"

	"github.com/catalog/catalog/schema/model"
)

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

var blocks = []block{
	parameters, compartments, moleculeTypes, seedSpecies, observables, functions,
	energyPatterns, reactionRules, populationTypes, populationMaps, protocol, actions,
}

// split sorts the statements of a source into their blocks.
func (r *reader) split(source *model.Source) {
	var begun *scanner // the line that began the open block
	var name block
	for l := range lines(source) {
		s := &scanner{line: l, report: &r.report}
		if !s.spend(itemsInStatement) || r.stopped {
			return
		}
		keyword, named := s.delimiter()
		switch {
		case keyword == "" && begun != nil:
			r.statements[name] = append(r.statements[name], s)
		case keyword == "":
			r.loose(s)
		case keyword == "begin" || named == "model":
			if begun != nil {
				begun.unclosed(name)
			}
			if begun, name = nil, named; keyword == "begin" && named != "model" {
				begun = s
				s.checkBlock(name)
			}
		case begun == nil:
			s.fail(s.at, fmt.Sprintf("end %s has no begin", named), fmt.Sprintf("Remove it, or add \"begin %s\" above.", named))
		default:
			if named != name && !begun.failed {
				s.fail(s.at, fmt.Sprintf("end %s does not match begin %s on line %d", named, name, begun.line.number), fmt.Sprintf("Write \"end %s\".", name))
			}
			begun = nil
		}
	}
	if begun != nil {
		begun.unclosed(name)
	}
}

// delimiter recognises a line that begins or ends a block, and leaves the scanner
// at the block's name.
func (s *scanner) delimiter() (keyword string, name block) {
	s.skip()
	if keyword = s.word(); keyword != "begin" && keyword != "end" || !s.skip() || !isLetter(s.peek()) {
		s.at = 0
		return "", ""
	}
	from := s.at
	s.at = len(s.text)
	name, s.at = block(s.since(from)), from
	if name == "species" {
		name = seedSpecies
	}
	return keyword, name
}

func (s *scanner) checkBlock(name block) {
	switch {
	case name == "reactions" || name == "groups":
		s.fail(s.at, fmt.Sprintf("a %s block belongs to a generated network, which is not supported", name), "Give the .bngl model that the network came from.")
	case !slices.Contains(blocks, name):
		names := []string{"model", "species"}
		for _, known := range blocks {
			names = append(names, string(known))
		}
		s.fail(s.at, fmt.Sprintf("unknown block %q", name), model.Suggest(string(name), names, "The blocks are "+strings.Join(names, ", ")+"."))
	}
}

func (s *scanner) unclosed(name block) {
	s.fail(s.at, fmt.Sprintf("begin %s has no end", name), fmt.Sprintf("Add \"end %s\" after its last line.", name))
}

// loose sorts a statement outside any block: an action, or a parameter after a keyword.
func (r *reader) loose(s *scanner) {
	s.skip()
	name := parameters
	if keyword := strings.ToLower(s.word()); keyword != "parameter" && keyword != "param" && keyword != "par" || !s.skip() {
		name, s.at = actions, 0
	}
	r.statements[name] = append(r.statements[name], s)
}
