package kappa

import "strings"

var directives = []string{
	"%agent:", "%token:", "%var:", "%obs:", "%plot:", "%init:", "%mod:", "%def:", "%energy:", "%kinetics:",
}

// statement reads a rule, or a directive and what follows it.
func (p *parser) statement() body {
	if p.tok.kind == label && p.peek().text == "=" {
		return p.variable(false)
	}
	if p.tok.kind != directive {
		return p.rule()
	}
	t := p.advance()
	switch t.text {
	case "%agent:":
		p.declaring = p.tok.text
		return &signature{agent: p.agent(declared)}
	case "%token:":
		return &tokenDeclaration{name: p.name("the name of a token", "Write %token: ATP.")}
	case "%var:":
		return p.variable(false)
	case "%obs:":
		return p.variable(true)
	case "%plot:":
		return &variable{value: p.observable(), observed: true}
	case "%init:":
		return p.initial()
	case "%mod:":
		return p.intervention()
	case "%def:":
		return p.option()
	case "%energy:":
		return p.energy()
	case "%kinetics:":
		return p.kinetics()
	}
	p.stop(t.at, "unknown directive "+t.describe(), p.suggest(t.text, directives,
		"Use %agent, %token, %var, %obs, %plot, %init, %mod, %def, %energy or %kinetics, with a colon."))
	return nil
}

// variable reads a name and its value. Kappa 3 lets an %obs leave out the name.
func (p *parser) variable(observed bool) body {
	if observed && p.version == kappa3 && (p.atAgent() && p.peek().adjacent || p.peek().kind == endOfLine) {
		return &variable{value: p.observable(), observed: true}
	}
	name := p.label("Write %var: 'name' value.")
	p.declaring = name.text
	p.accept("=")
	return &variable{name: name, value: p.observable(), observed: observed}
}

// initial reads an amount and its agents or tokens, or the older form: token <- amount.
func (p *parser) initial() body {
	if p.atTokenAssignment() {
		name := p.token()
		p.advance()
		return &initial{value: p.value(), tokens: []word{name}}
	}
	s := &initial{value: p.value()}
	switch {
	case p.tok.text == "(" || p.atAgent():
		s.mixture = p.pattern(created)
	case p.tok.kind == identifier:
		s.tokens = append(s.tokens, p.token())
		for p.accept(",") {
			s.tokens = append(s.tokens, p.token())
		}
	default:
		p.expected("agents or a token", "Write %init: 100 A(), or %init: 100 ATP for a token.")
	}
	return s
}

func (p *parser) atTokenAssignment() bool { return p.tok.kind == identifier && p.peek().text == "<-" }

// token reads a use of one of the model's tokens, such as ATP.
func (p *parser) token() word {
	p.charge(1)
	name := p.name("the name of a token", "Write an amount and then its token, as in 2 ATP.")
	p.current.tokens = append(p.current.tokens, name)
	return name
}

// option reads the name of an option and one or more values, all strings.
func (p *parser) option() body {
	parts := []string{"%def:"}
	for p.tok.kind == stringLiteral {
		parts = append(parts, p.advance().text)
	}
	if len(parts) < 3 {
		p.expected("a string", `Write %def: "option" "value".`)
	}
	return &option{text: strings.Join(parts, " ")}
}

func (p *parser) energy() body {
	const remedy = "Write %energy: 'name' pattern @ cost, or %energy: 'name' @ a function of counts."
	s := &energy{}
	if p.tok.kind == label || p.tok.kind == identifier && !p.atAgent() {
		s.name = p.label(remedy)
		p.declaring = s.name.text
	}
	if p.tok.text != "@" {
		s.pattern = p.pattern(tested)
	}
	p.expect("@", remedy)
	s.cost = p.value()
	return s
}

func (p *parser) kinetics() body {
	const remedy = "Write %kinetics: 'generator' 'row pattern' 'column pattern' value."
	s := &kinetics{}
	s.rule = p.label(remedy)
	s.row = p.label(remedy)
	s.column = p.label(remedy)
	s.value = p.value()
	return s
}
