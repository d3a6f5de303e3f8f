package kappa

var directives = []string{"%agent:", "%token:", "%var:", "%obs:", "%plot:", "%init:", "%mod:", "%def:", "%energy:", "%kinetics:"}

func (p *parser) statement() body {
	if p.tok.kind == label && p.peek().text == "=" {
		return p.variable(false)
	}
	if p.tok.kind != directive {
		return p.rule()
	}
	switch t := p.advance(); t.text {
	case "%agent:":
		p.declaring = p.tok.text
		return &signature{p.agent(declared)}
	case "%token:":
		return &tokenDeclaration{p.name("the name of a token", "Write %token: ATP.")}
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
		const remedy = "Write %kinetics: 'generator' 'row pattern' 'column pattern' value."
		return &kinetics{p.label(remedy), p.label(remedy), p.label(remedy), p.value()}
	default:
		p.stop(t.at, "unknown directive "+t.describe(), p.suggest(t.text, directives,
			"Use %agent, %token, %var, %obs, %plot, %init, %mod, %def, %energy or %kinetics, with a colon."))
		return nil
	}
}

func (p *parser) variable(observed bool) body {
	if observed && p.version == kappa3 && (p.atAgent() && p.peek().tight || p.peek().kind == endOfLine) {
		return &variable{value: p.observable(), observed: true}
	}
	name := p.label("Write %var: 'name' value.")
	p.declaring = name.text
	p.accept("=")
	return &variable{name, p.observable(), observed}
}

func (p *parser) initial() body {
	const remedy = "Write %init: 100 A(), or %init: 100 ATP for a token."
	if p.tok.kind == identifier && p.peek().text == "<-" {
		name := p.token()
		p.advance()
		return &initial{value: p.value(), tokens: []word{name}}
	}
	s := &initial{value: p.value()}
	switch {
	case p.tok.text == "(" || p.atAgent():
		s.mixture = p.pattern(made)
	case p.tok.kind == identifier:
		for more := true; more; more = p.accept(",") {
			s.tokens = append(s.tokens, p.token())
		}
	default:
		p.expected("agents or a token", remedy)
	}
	return s
}

func (p *parser) token() word {
	p.spend(1)
	name := p.name("the name of a token", "Write an amount and then its token, as in 2 ATP.")
	p.current.tokens = append(p.current.tokens, name)
	return name
}

func (p *parser) option() body {
	text := []byte("%def:")
	for n := 0; n < 2 || p.tok.kind == quoted; n++ {
		if p.tok.kind != quoted {
			p.expected("a string", `Write %def: "option" "value".`)
		}
		text = append(append(text, ' '), p.advance().text...)
	}
	return &option{string(text)}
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
