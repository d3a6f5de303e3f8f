package kinetics

// All of a network's expressions are compiled into one program: a list of nodes, each after its
// arguments. A variable, or any part that varies and is written twice, is one node.

import (
	"fmt"
	"math"
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// operation is what a node computes from its arguments a, b and c.
type operation uint8

const (
	constant   operation = iota // fixed for a run
	observable                  // an input
	clock                       // the time, likewise
	add
	subtract
	multiply
	divide
	power
	apply  // a function of a
	kummer // BNGL's mratio
	choose // b where the truth a is 1, and c where it is 0
	either // choose, but NaN if b or c is
	// The switches are the only operations that jump. A kink is a choice on one of them.
	positive
	nonNegative
	floor
)

func (op operation) isInput() bool  { return op <= clock }
func (op operation) isSwitch() bool { return op >= positive }

// node is one operation. An argument that it does not have is the node zero.
type node struct {
	op       operation
	function uint8 // for apply, an index of functions
	a, b, c  int32
}

// The first nodes of each program.
const (
	zero int32 = iota
	one
	timeNode
	firstObservable
)

// formula gives a constant node its value in each run.
type formula struct {
	node int32
	expr *model.Expr // the operator; nil for a parameter, which copies its one argument
	args []int32
}

type program struct {
	nodes    []node
	literals []float64 // by node, the value of one that is a number
	formulas []formula // in the order of their nodes
}

// compiler adds expressions to a program.
type compiler struct {
	*program
	named   map[string]int32
	numbers map[uint64]int32 // by their bits
	shared  map[node]int32
	err     error
}

func newCompiler(p *program, observables int) *compiler {
	c := &compiler{program: p, named: map[string]int32{}, numbers: map[uint64]int32{}, shared: map[node]int32{}}
	c.number(0)
	c.number(1)
	c.append(node{op: clock})
	for range observables {
		c.append(node{op: observable})
	}
	return c
}

func (c *compiler) append(n node) int32 {
	c.nodes = append(c.nodes, n)
	c.literals = append(c.literals, 0)
	return int32(len(c.nodes) - 1)
}

func (c *compiler) number(value float64) int32 {
	id, found := c.numbers[math.Float64bits(value)]
	if !found {
		id = c.append(node{})
		c.literals[id] = value
		c.numbers[math.Float64bits(value)] = id
	}
	return id
}

func (c *compiler) formula(e *model.Expr, args ...int32) int32 {
	id := c.append(node{})
	c.formulas = append(c.formulas, formula{node: id, expr: e, args: args})
	return id
}

// share returns the one node that is equal to n.
func (c *compiler) share(n node) int32 {
	id, found := c.shared[n]
	if !found {
		id = c.append(n)
		c.shared[n] = id
	}
	return id
}

func (c *compiler) binary(op operation, a, b int32) int32 { return c.share(node{op: op, a: a, b: b}) }

func (p *program) varies(id int32) bool { return p.nodes[id].op != constant }

// compile returns the node of an expression whose names are all defined.
func (c *compiler) compile(e *model.Expr) int32 {
	switch e.Op {
	case model.Number:
		return c.number(e.Value)
	case model.Time:
		return timeNode
	case model.Ref:
		id, isDefined := c.named[e.Name]
		if !isDefined {
			c.refuse(e.Name)
		}
		return id
	case model.Count, model.Opaque:
		c.refuse(e.Name)
		return zero
	}
	args := make([]int32, len(e.Args))
	for i, arg := range e.Args {
		args[i] = c.compile(arg)
	}
	switch {
	case !slices.ContainsFunc(args, c.varies):
		return c.formula(e, args...)
	case e.Op == model.Call:
		return c.call(e.Name, args)
	case e.Op == model.If:
		return c.choice(c.truth(e.Args[0], args[0]), args[1], args[2])
	case e.Op == model.And || e.Op == model.Or || e.Op == model.Not:
		for i, arg := range e.Args {
			args[i] = c.truth(arg, args[i])
		}
	}
	return c.operator(e.Op, args)
}

func (c *compiler) refuse(term string) {
	if c.err == nil {
		c.err = fmt.Errorf("the network gives %q no value", term)
	}
}

func (c *compiler) choice(truth, then, otherwise int32) int32 {
	return c.share(node{op: choose, a: truth, b: then, c: otherwise})
}

// truth returns a node that is 1 where that of e is not 0.
func (c *compiler) truth(e *model.Expr, id int32) int32 {
	if e.Op.IsTruth() {
		return id
	}
	return c.operator(model.NotEqual, []int32{id, zero})
}

var arithmetic = map[model.Op]operation{
	model.Add: add, model.Sub: subtract, model.Mul: multiply, model.Div: divide, model.Pow: power,
}

// operator returns the node of any operator but If and Call. The arguments of a logical one are truths.
func (c *compiler) operator(op model.Op, x []int32) int32 {
	switch op {
	case model.Neg:
		return c.binary(multiply, c.number(-1), x[0])
	case model.Greater:
		return c.exceeds(positive, x[0], x[1])
	case model.Less:
		return c.exceeds(positive, x[1], x[0])
	case model.GreaterOrEqual:
		return c.exceeds(nonNegative, x[0], x[1])
	case model.LessOrEqual:
		return c.exceeds(nonNegative, x[1], x[0])
	case model.Equal:
		return c.choice(c.exceeds(nonNegative, x[0], x[1]), c.exceeds(nonNegative, x[1], x[0]), zero)
	case model.NotEqual:
		return c.choice(c.operator(model.Equal, x), zero, one)
	case model.And:
		return c.choice(x[0], x[1], zero)
	case model.Or:
		return c.choice(x[0], one, x[1])
	case model.Not:
		return c.choice(x[0], zero, one)
	}
	result := x[0]
	for _, next := range x[1:] {
		result = c.binary(arithmetic[op], result, next)
	}
	return result
}

// exceeds returns a switch on the sign of a − b.
func (c *compiler) exceeds(op operation, a, b int32) int32 {
	if b != zero {
		a = c.binary(subtract, a, b)
	}
	return c.share(node{op: op, a: a})
}

func (c *compiler) call(name string, x []int32) int32 {
	switch name {
	case "abs":
		return c.choice(c.exceeds(nonNegative, x[0], zero), x[0], c.operator(model.Neg, x))
	case "rint":
		return c.share(node{op: floor, a: c.binary(add, x[0], c.number(0.5))})
	case "int":
		below := c.share(node{op: floor, a: c.operator(model.Neg, x)})
		return c.choice(c.exceeds(nonNegative, x[0], zero), c.share(node{op: floor, a: x[0]}), c.binary(subtract, zero, below))
	case "min", "max", "mod":
		result := x[0]
		for _, next := range x[1:] {
			result = c.fold(name, result, next)
		}
		return result
	case "mratio":
		return c.share(node{op: kummer, a: x[0], b: x[1], c: x[2]})
	}
	index := functionIndex(name)
	if index < 0 || len(x) != 1 {
		c.refuse(name)
		return zero
	}
	return c.share(node{op: apply, function: uint8(index), a: x[0]})
}

// fold returns the node of min, max or mod for two arguments.
func (c *compiler) fold(name string, a, b int32) int32 {
	switch name {
	case "min":
		return c.share(node{op: either, a: c.exceeds(positive, a, b), b: b, c: a})
	case "max":
		return c.share(node{op: either, a: c.exceeds(positive, a, b), b: a, c: b})
	}
	quotient := c.call("int", []int32{c.binary(divide, a, b)})
	return c.binary(subtract, a, c.binary(multiply, b, quotient))
}

// reached marks the nodes that some roots use, themselves included.
func (p *program) reached(roots []int32) []bool {
	isReached := make([]bool, len(p.nodes))
	for _, root := range roots {
		isReached[root] = true
	}
	for id, n := range slices.Backward(p.nodes) {
		if isReached[id] && !n.op.isInput() {
			isReached[n.a], isReached[n.b], isReached[n.c] = true, true, true
		}
	}
	return isReached
}

// inputs returns, for each node, the observables and the time that it depends on, as sorted nodes.
// The lists share memory.
func (p *program) inputs() [][]int32 {
	inputs := make([][]int32, len(p.nodes))
	for id, n := range p.nodes {
		switch {
		case n.op == constant:
		case n.op.isInput():
			inputs[id] = []int32{int32(id)}
		default:
			inputs[id] = union(union(inputs[n.a], inputs[n.b]), inputs[n.c])
		}
	}
	return inputs
}

func union(a, b []int32) []int32 {
	if len(a) == 0 {
		return b
	}
	if len(b) == 0 || slices.Equal(a, b) {
		return a
	}
	all := slices.Concat(a, b)
	slices.Sort(all)
	return slices.Compact(all)
}
