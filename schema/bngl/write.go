package bngl

import (
	"bytes"
	"fmt"
	"io"
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// Write writes a model that is in BNGL's convention: each statement from its Text
// if it has one, and else from its fields. Names of rules and variables are made
// valid and unique.
//
// If BNGL cannot say part of the model, nothing is written and the error is a
// [model.Diagnostics].
func Write(w io.Writer, m *model.Model) error {
	if m.Notation != model.BNGL {
		return model.Diagnostics{{
			Cause:  fmt.Sprintf("a %s model cannot be written as BNGL as it is", m.Notation),
			Remedy: "Translate it first: the two count differently.",
		}}
	}
	out := &writer{model: m, sections: map[block][]byte{}}
	out.declareVariables()
	out.section(moleculeTypes, out.writeMoleculeTypes)
	out.section(seedSpecies, out.writeSpecies)
	out.section(energyPatterns, out.writeEnergies)
	out.section(reactionRules, out.writeRules)
	out.writeVariables()
	if len(out.errors) > 0 {
		return out.errors
	}
	for _, piece := range out.assemble() {
		if _, err := w.Write(piece); err != nil {
			return err
		}
	}
	return nil
}

// writer holds the state of one call of Write. It keeps each block in a buffer of its own,
// because a statement of one block can add to another: a count in a rate needs an observable.
type writer struct {
	printer
	symbolTable
	model    *model.Model
	sections map[block][]byte // the body of each block
	errors   model.Diagnostics
}

const indent = "  "

// section runs write with the printer appending to the body of a block. Calls may nest,
// for different blocks.
func (w *writer) section(name block, write func()) {
	outer := w.Text
	w.Text = w.sections[name]
	write()
	w.sections[name] = w.Text
	w.Text = outer
}

// assemble returns the file in pieces. Each block comes after those that it uses.
func (w *writer) assemble() [][]byte {
	others := map[model.DirectiveKind][]byte{}
	for _, other := range w.model.Directives {
		kind, margin := other.Kind, ""
		switch kind {
		case model.OptionKind:
		case model.CompartmentKind, model.PopulationTypeKind, model.PopulationMapKind, model.ProtocolKind:
			margin = indent
		default:
			kind = model.ActionKind
		}
		others[kind] = append(others[kind], margin+other.Text+"\n"...)
	}
	w.sections[compartments] = others[model.CompartmentKind]
	w.sections[populationTypes] = others[model.PopulationTypeKind]
	w.sections[populationMaps] = others[model.PopulationMapKind]
	w.sections[protocol] = others[model.ProtocolKind]

	w.Text = nil
	w.Comment("#", w.model.Comment)
	pieces := [][]byte{w.Text, others[model.OptionKind], []byte("begin model\n")}
	for _, name := range blocks {
		if name == protocol {
			pieces = append(pieces, []byte("end model\n"))
		}
		body := w.sections[name]
		if len(body) > 0 {
			pieces = append(pieces, []byte("begin "+name+"\n"), escapeDelimiters(name, body), []byte("end "+name+"\n"))
		}
	}
	return append(pieces, others[model.ActionKind])
}

// escapeDelimiters puts a line index, or a label where a block takes none, before each
// statement that BioNetGen would take for the edge of a block.
func escapeDelimiters(name block, body []byte) []byte {
	mark := "1 "
	if name == moleculeTypes {
		mark = "type: "
	}
	for _, start := range []string{"begin", "end "} {
		if !bytes.Contains(body, []byte(indent+start)) {
			continue
		}
		// With a newline in front, the first line is like any other.
		body = append([]byte("\n"), body...)
		body = bytes.ReplaceAll(body, []byte("\n"+indent+start), []byte("\n"+indent+mark+start))
		body = body[1:]
	}
	return body
}

// verbatim writes a statement from its text if it has one, and reports whether it did.
func (w *writer) verbatim(s *model.Statement) bool {
	if s.Text == "" {
		return false
	}
	w.Put(indent)
	w.Put(s.Text)
	w.Put("\n")
	return true
}

// endStatement ends a statement that was written from its fields. If BNGL could not express
// part of it, that becomes an error at the statement.
func (w *writer) endStatement(s *model.Statement) {
	w.Put("\n")
	if len(s.TextOnly) > 0 {
		w.Refuse("a " + s.TextOnly[0])
	}
	if w.Refused != "" && len(w.errors) < maxErrors {
		d := &model.Diagnostic{
			Pos:    s.Pos,
			Cause:  "BNGL cannot say " + w.Refused,
			Remedy: "Rewrite the statement without it.",
		}
		if !slices.ContainsFunc(w.errors, func(known *model.Diagnostic) bool { return *known == *d }) {
			w.errors = append(w.errors, d)
		}
	}
	w.Refused = ""
}
