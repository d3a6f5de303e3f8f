package kappa

import "strings"

// role is what a pattern is for. It decides which syntax the pattern may use.
type role uint8

const (
	tested    role = iota // it is matched
	created               // it is added to the mixture
	rewritten             // it is a side of a rule
	declared              // it is a signature
)

func (p *parser) atAgent() bool { return p.tok.kind == identifier && p.peek().text == "(" }

// pattern reads agents parted by commas, perhaps in parentheses. Placeholders are kept
// only in a side of a rule.
func (p *parser) pattern(role role) mixture {
	open := 0
	for p.accept("(") {
		open++
	}
	var m mixture
	for {
		a := p.agent(role)
		if !a.absent() || role == rewritten {
			m = append(m, a)
		} else if m == nil && p.tok.text != "," {
			p.stop(a.name.at, "the pattern has no agent", "A dot only holds a place in a rule.")
		}
		if !p.accept(",") {
			break
		}
	}
	for range open {
		p.expect(")", "Put commas between agents, and close the parenthesis.")
	}
	p.current.mixtures = append(p.current.mixtures, m)
	return m
}

func (p *parser) agent(role role) agent {
	const remedy = "Write an agent with its sites in parentheses, as in A() or A(x, y)."
	p.charge(1)
	if role != declared && p.accept(".") {
		return placeholder(p.last.at)
	}
	a := agent{name: p.name("an agent", remedy)}
	p.expect("(", remedy)
	for !p.accept(")") {
		a.sites = append(a.sites, p.site(role))
		p.accept(",")
	}
	if role == rewritten && (p.tok.text == "+" || p.tok.text == "-") {
		a.edit = p.advance().text[0]
	}
	return a
}

func (p *parser) site(role role) site {
	p.charge(1)
	s := site{name: p.name(`a site or ")"`, "List the sites of the agent, and close its parenthesis.")}
	if role == declared {
		s.extra = &siteExtra{}
	}
	if p.version == kappa3 {
		p.kappa3Site(&s, role)
	} else {
		p.kappa4Site(&s, role)
	}
	if s.isCounter() && (s.link.text != "" || s.extra.links != nil) {
		p.stop(s.name.at, "counter "+quote(s.name.text)+" has a link", "Counters bind nothing. Use another site.")
	}
	if p.firstSite == (place{}) && (role == tested || role == rewritten) {
		p.firstSite = s.name.at
	}
	return s
}

// kappa3Site reads what follows the name of a site in Kappa 3, as in x~p!1. A site with
// no link is free.
func (p *parser) kappa3Site(s *site, role role) {
	s.link = word{text: ".", at: s.name.at}
	hasLink := false
	for {
		t := p.tok
		switch {
		case t.kind == stateMark && t.text != "~" && (role == declared || s.state.text == ""):
			p.advance()
			name := strings.TrimPrefix(p.limitedText(t), "~")
			s.state = word{text: stateName(name), at: t.at}
			if role == declared {
				p.charge(1)
				s.extra.states = append(s.extra.states, s.state)
			}
		case t.text == "!" && role == declared:
			p.advance()
			s.extra.links = append(s.extra.links, p.bindingType())
		case t.text == "!" && !hasLink:
			p.advance()
			s.link = p.link()
			hasLink = true
		case t.text == "?" && !hasLink && role != declared:
			p.advance()
			s.link = word{}
			hasLink = true
		default:
			return
		}
	}
}

// kappa4Site reads what follows the name of a site in Kappa 4, as in x{p}[1] or x[1]{p}.
func (p *parser) kappa4Site(s *site, role role) {
	var hasBraces, hasBrackets bool
	for {
		switch {
		case !hasBraces && p.accept("{"):
			p.braces(s, role)
			hasBraces = true
		case !hasBrackets && !s.isCounter() && p.accept("["):
			p.brackets(s, role)
			hasBrackets = true
		default:
			return
		}
	}
}

// braces reads the state, states or counter after an opening brace, and the closing one.
func (p *parser) braces(s *site, role role) {
	switch p.tok.text {
	case "=", ">=", "<=", "+", "-":
		p.counter(s, role)
		return
	}
	if role == declared {
		s.extra.states = p.list(p.state, "}")
		return
	}
	if p.tok.text != "/" && !p.accept("#") {
		s.state = p.state()
	}
	if role == rewritten && p.accept("/") {
		s.ensureExtra().newState = p.state()
	}
	p.expect("}", "Write one state, as in x{p}. Only %agent lists several.")
}

// list reads one item or more, with or without commas, and the closing symbol.
func (p *parser) list(item func() word, closing string) (items []word) {
	for items == nil || !p.accept(closing) {
		p.charge(1)
		items = append(items, item())
		p.accept(",")
	}
	return items
}

func (p *parser) state() word {
	if p.tok.kind == number {
		p.stop(p.tok.at, "in Kappa 4 a state cannot start with a digit", "Put an underscore first, as in _0.")
	}
	return p.name("a state", "Write states between braces, as in x{p}.")
}

// brackets reads the link or binding types after an opening bracket, and the closing one.
func (p *parser) brackets(s *site, role role) {
	if role == declared {
		s.extra.links = p.list(p.bindingType, "]")
		return
	}
	if p.tok.text != "/" && !p.accept("#") {
		s.link = p.link()
	}
	if role == rewritten && p.accept("/") {
		if p.tok.text != "." && p.tok.kind != number {
			p.expected("a dot or a bond number", "An edit frees a site, as in x[1/.], or binds it, as in x[./1].")
		}
		s.ensureExtra().newLink = p.link()
	}
	p.expect("]", "Write one link, as in x[1], x[.], x[_] or x[y.B].")
}

func (p *parser) link() word {
	t := p.tok
	switch {
	case t.text == "_", t.text == "." && p.version == kappa4:
		p.advance()
		return word{text: t.text, at: t.at}
	case t.kind == number:
		return word{text: p.integer("Number bonds with whole numbers."), at: t.at}
	case t.kind != identifier:
		p.expected("a link",
			"A link is a bond number, _ for any bond, or site.Agent. Kappa 4 writes a free site as x[.].")
	}
	return p.bindingType()
}

// bindingType reads site.Agent as one word.
func (p *parser) bindingType() word {
	const remedy = "A binding type names a site and its agent, as in y.B."
	p.charge(1)
	partner := p.name("a binding type", remedy)
	p.expect(".", remedy)
	owner := p.name("an agent", remedy)
	return word{text: partner.text + "." + owner.text, at: partner.at}
}

const counterRemedy = "Declare a counter as c{=0 / +=8}. Test it with =2, >=2 or =x, and change it with +=1 or -=1."

// counter reads a counter's test, its change or both, and the closing brace.
func (p *parser) counter(s *site, role role) {
	atChange := func() bool { return p.tok.text == "+" || p.tok.text == "-" }
	mayChange := role == rewritten || role == declared
	var fields []string
	if !atChange() {
		fields = append(fields, p.counterTest(role))
	}
	if fields == nil || mayChange && p.accept("/") {
		if !mayChange || !atChange() {
			p.expected("a counter's test or change", counterRemedy)
		}
		sign := p.advance().text
		p.expect("=", counterRemedy)
		fields = append(fields, sign+"="+p.counterValue())
	}
	p.expect("}", counterRemedy)
	s.ensureExtra().counter = strings.Join(fields, " / ")
}

// counterTest reads a comparison with a number. In a rule, =x binds the variable x instead.
func (p *parser) counterTest(role role) string {
	comparison := p.advance().text
	if comparison != "=" || p.tok.kind != identifier || role != rewritten {
		return comparison + p.counterValue()
	}
	name := p.name("a variable", counterRemedy).text
	if p.counters == nil {
		p.counters = map[string]bool{}
	}
	p.counters[name] = true
	return comparison + name
}

func (p *parser) counterValue() string {
	if p.accept("-") {
		return "-" + p.integer(counterRemedy)
	}
	return p.integer(counterRemedy)
}
