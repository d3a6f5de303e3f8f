package bngl

// NFsim gives a rate the number of matches of a reactant through a function that is declared
// with no body, such as reactant_1(). See [model.ReactantCount].

import (
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// readCountOrFunction reads a statement of the functions block.
func (r *reader) readCountOrFunction(s *scanner) {
	start := s.at
	s.label()
	at := s.at
	name := s.word()
	if _, isCount := model.CountedReactant(name); !isCount || !s.takeSpaced("(") || !s.takeSpaced(")") || !s.atEnd() {
		if !s.failed {
			s.at = start
		}
		r.readFunction(s)
		return
	}
	s.noteTextOnly(model.ReactantCount)
	count := &model.Variable{Name: name, Value: &model.Expr{Op: model.Opaque, Name: name}, Locals: []string{}}
	r.declare(&variable{scanner: s, block: functions, Variable: count}, at, name+"()")
}

// localiseCountUsers makes a local function of each that uses the count of a reactant, directly or not.
func (r *reader) localiseCountUsers() {
	users := map[string][]*variable{} // by the name of what they use
	var queue []*variable
	for _, declared := range r.model.Variables {
		v := r.variables[declared.Name]
		if v.UsesReactantCount() {
			queue = append(queue, v)
		}
	}
	if queue == nil {
		return
	}
	for _, declared := range r.model.Variables {
		for _, name := range r.usesOf(declared) {
			users[name] = append(users[name], r.variables[declared.Name])
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, v := range users[queue[0].Name] {
			if v.UsesReactantCount() {
				continue
			}
			v.TextOnly = append(v.TextOnly, model.ReactantCount)
			queue = append(queue, v)
			if v.Locals == nil {
				v.Locals, v.Body, v.Observed = []string{}, v.Value, false
				v.Value = &model.Expr{Op: model.Opaque, Name: v.Name}
			}
		}
	}
}

// noteCounts marks a rule whose rate uses the count of a reactant.
func (r *reader) noteCounts(s *scanner) {
	isCount := func(u use) bool { return r.variables[u.name] != nil && r.variables[u.name].UsesReactantCount() }
	if slices.ContainsFunc(s.uses, isCount) {
		s.noteTextOnly(model.ReactantCount)
	}
}
