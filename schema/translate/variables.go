package translate

import (
	"fmt"

	"github.com/catalog/catalog/schema/model"
)

// symbol is a variable of the source, with its translation once that is known.
type symbol struct {
	*model.Variable
	value   *model.Expr
	blocked *blockage
	visited bool
}

// blockage is an obstacle, and the place where it is written.
type blockage struct {
	*obstacle
	pos model.Pos
}

func (t *translator) declareVariables() {
	t.symbols = map[string]*symbol{}
	for _, v := range t.source.Variables {
		if v.Name != "" {
			t.symbols[v.Name] = &symbol{Variable: v}
		}
	}
}

// resolve translates a variable, and returns what prevents that.
func (t *translator) resolve(s *symbol) *blockage {
	if !s.visited {
		if s.visited = true; len(s.Only) > 0 {
			s.blocked = &blockage{native(s.Only[0]), s.Pos}
		} else {
			s.value, s.blocked = t.expr(s.Pos, s.Value)
		}
	}
	return s.blocked
}

// needed translates an expression on which the kinetics depend.
func (t *translator) needed(pos model.Pos, e *model.Expr) *model.Expr {
	translated, blocked := t.expr(pos, e)
	if blocked != nil {
		t.refuse(blocked.pos, blocked.obstacle)
	}
	return translated
}

// variables keeps each variable that the target can say. The rest have been refused
// by now if the kinetics need them.
func (t *translator) variables() {
	kept, plots := map[string]*model.Variable{}, 0
	for _, v := range t.source.Variables {
		s, what := t.symbols[v.Name], fmt.Sprintf("%q", v.Name)
		if s == nil {
			s, what = &symbol{Variable: v}, "the plot"
		}
		if blocked := t.resolve(s); blocked != nil {
			t.omit(v.Pos, what, t.language()+" cannot say "+blocked.construct)
			continue
		}
		name := v.Name
		if name == "" && v.Value.Op == model.Ref && kept[v.Value.Name] != nil {
			kept[v.Value.Name].Observed = true
			continue
		}
		for name == "" || v.Name == "" && t.symbols[name] != nil {
			plots++
			name = fmt.Sprintf("plot%d", plots)
		}
		kept[name] = &model.Variable{Statement: model.Statement{Pos: v.Pos}, Name: name, Value: s.value, Observed: v.Observed}
		t.out.Variables = append(t.out.Variables, kept[name])
	}
}
