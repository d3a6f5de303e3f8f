package syntax

import (
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// An Operator is a binary operator, with the token that spells it.
type Operator struct {
	Token string
	Op    model.Op
}

// Arithmetic has the levels of sums and of products, which every notation writes alike.
var Arithmetic = [][]Operator{
	{{Token: "+", Op: model.Add}, {Token: "-", Op: model.Sub}},
	{{Token: "*", Op: model.Mul}, {Token: "/", Op: model.Div}},
}

// Binary parses operands with operators between them, by recursive descent. The levels list the
// operators from the lowest precedence to the highest, and all group from the left. The function
// accept consumes a token if it comes next, and apply makes a term of others.
//
// A chain such as a - b + c becomes one Add of a, -b and c, so that a long sum is not a deep
// tree. Only a lone difference becomes a Sub.
func Binary[T any](levels [][]Operator, accept func(string) bool, operand func() T, apply func(model.Op, ...T) T) T {
	if len(levels) == 0 {
		return operand()
	}
	left := Binary(levels[1:], accept, operand, apply)
	var terms []T // of a sum, after the first
	for op, found := acceptOperator(levels[0], accept); found; {
		right := Binary(levels[1:], accept, operand, apply)
		next, more := acceptOperator(levels[0], accept)
		switch {
		case op == model.Add:
			terms = append(terms, right)
		case op == model.Sub && (more || terms != nil):
			terms = append(terms, apply(model.Neg, right))
		default:
			left = apply(op, left, right)
		}
		op, found = next, more
	}
	if terms == nil {
		return left
	}
	return apply(model.Add, slices.Insert(terms, 0, left)...)
}

func acceptOperator(level []Operator, accept func(string) bool) (model.Op, bool) {
	for _, o := range level {
		if accept(o.Token) {
			return o.Op, true
		}
	}
	return 0, false
}

// MaxNesting is the deepest expression that a reader accepts. Public models write a table
// of several hundred rows as nested calls of if.
const MaxNesting = 5000

// MaxDepth bounds the depth of an expression with its variables written out.
const MaxDepth = 10_000

// DependencyOrder moves each variable ahead of its first use, and otherwise keeps the order. It
// is a topological sort by depth-first search, where uses lists the names in a definition. It also
// returns the first variable in that order that may pass [MaxDepth], or nil.
//
// It calls onCycle for each use that closes a cycle: each variable in the list uses the next, and
// the last the first. The list is reused.
func DependencyOrder(
	variables []*model.Variable, uses func(*model.Variable) []string, onCycle func([]*model.Variable),
) (ordered []*model.Variable, tooDeep *model.Variable) {
	byName := make(map[string]*model.Variable, len(variables))
	for _, v := range variables {
		byName[v.Name] = v
	}
	var path []*model.Variable
	place := make(map[*model.Variable]int, len(variables)) // in path, from the start of a visit
	depth := make(map[*model.Variable]int, len(variables)) // from the end of a visit
	var visit func(*model.Variable)
	visit = func(v *model.Variable) {
		if i, visited := place[v]; visited {
			if i < len(path) && path[i] == v {
				onCycle(path[i:])
			}
			return
		}
		place[v] = len(path)
		path = append(path, v)
		below := 0
		for _, name := range uses(v) {
			if used := byName[name]; used != nil {
				visit(used)
				below = max(below, depth[used])
			}
		}
		path = path[:len(path)-1]
		ordered = append(ordered, v)
		depth[v] = below + height(v.Value)
		if depth[v] > MaxDepth && tooDeep == nil {
			tooDeep = v
		}
	}
	for _, v := range variables {
		visit(v)
	}
	return ordered, tooDeep
}

// height returns the number of levels in the tree of e, which may be nil.
func height(e *model.Expr) int {
	if e == nil {
		return 0
	}
	below := 0
	for _, arg := range e.Args {
		below = max(below, height(arg))
	}
	return below + 1
}
