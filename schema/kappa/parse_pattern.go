package kappa

import "strings"

// role is what a pattern is for.
type role uint8

const (
	tested    role = iota // it is matched
	made                  // it is added to the mixture
	rewritten             // it is a side of a rule
	declared              // it is a signature
)

func (p *parser) atAgent() bool { return p.tok.kind == identifier && p.peek().text == "(" }

func (p *parser) pattern(role role) mixture {
	open := 0
	for p.accept("(") {
		open++
	}
	var m mixture
	for more := true; more; more = p.accept(",") {
		if a := p.agent(role); !a.absent() || role == rewritten {
			m = append(m, a)
		} else if m == nil && p.tok.text != "," {
			p.stop(a.name.at, "the pattern has no agent", "A dot only holds a place in a rule.")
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
	p.spend(1)
	if role != declared && p.accept(".") {
		return agent{name: word{".", p.last.at}}
	}
	a := agent{name: p.name("an agent", remedy)}
	p.expect("(", remedy)
	for !p.accept(")") {
		a.sites = append(a.sites, p.site(role))
		p.accept(",")
	}
	if role == rewritten && (p.accept("+") || p.accept("-")) {
		a.edit = p.last.text[0]
	}
	return a
}

func (p *parser) site(role role) site {
	p.spend(1)
	s := site{name: p.name(`a site or ")"`, "List the sites of the agent, and close its parenthesis.")}
	if role == declared {
		s.more = &siteMore{}
	}
	if p.version == kappa3 {
		p.oldSite(&s, role)
	} else {
		for stated, linked := false, false; ; {
			if !stated && p.accept("{") {
				p.braces(&s, role)
				stated = true
			} else if !linked && !s.counter() && p.accept("[") {
				p.brackets(&s, role)
				linked = true
			} else {
				break
			}
		}
	}
	if s.counter() && (s.link.text != "" || s.more.links != nil) {
		p.stop(s.name.at, "counter "+show(s.name.text)+" has a link", "Counters bind nothing. Use another site.")
	}
	if p.bare == (place{}) && (role == tested || role == rewritten) {
		p.bare = s.name.at // matters only in a file that writes no link at all
	}
	return s
}

// oldSite reads what follows the name of a site in Kappa 3.
func (p *parser) oldSite(s *site, role role) {
	s.link = word{".", s.name.at}
	for linked := false; ; {
		switch t := p.tok; {
		case t.kind == mark && t.text != "~" && (role == declared || s.state.text == ""):
			s.state = word{stateName(p.short(p.advance())[1:]), t.at}
			if role == declared {
				p.spend(1)
				s.more.states = append(s.more.states, s.state)
			}
		case t.text == "!" && role == declared:
			p.advance()
			s.more.links = append(s.more.links, p.bindingType())
		case t.text == "!" && !linked:
			p.advance()
			s.link, linked = p.link(), true
		case t.text == "?" && !linked && role != declared:
			p.advance()
			s.link, linked = word{}, true
		default:
			return
		}
	}
}

func (p *parser) braces(s *site, role role) {
	const remedy = "Write one state, as in x{p}. Only %agent lists several."
	switch p.tok.text {
	case "=", ">=", "<=", "+", "-":
		p.counter(s, role)
		return
	}
	if role == declared {
		for more := true; more; more = !p.accept("}") {
			p.spend(1)
			s.more.states = append(s.more.states, p.state())
			p.accept(",")
		}
		return
	}
	if p.tok.text != "/" && !p.accept("#") {
		s.state = p.state()
	}
	if role == rewritten && p.accept("/") {
		s.extend().newState = p.state()
	}
	p.expect("}", remedy)
}

func (s *site) extend() *siteMore {
	if s.more == nil {
		s.more = &siteMore{}
	}
	return s.more
}

func (p *parser) state() word {
	if p.tok.kind == number {
		p.stop(p.tok.at, "in Kappa 4 a state cannot start with a digit", "Put an underscore first, as in _0.")
	}
	return p.name("a state", "Write states between braces, as in x{p}.")
}

func (p *parser) brackets(s *site, role role) {
	if role == declared {
		for more := true; more; more = !p.accept("]") {
			s.more.links = append(s.more.links, p.bindingType())
			p.accept(",")
		}
		return
	}
	if p.tok.text != "/" && !p.accept("#") {
		s.link = p.link()
	}
	if role == rewritten && p.accept("/") {
		if p.tok.text != "." && p.tok.kind != number {
			p.expected("a dot or a bond number", "An edit frees a site, as in x[1/.], or binds it, as in x[./1].")
		}
		s.extend().newLink = p.link()
	}
	p.expect("]", "Write one link, as in x[1], x[.], x[_] or x[y.B].")
}

func (p *parser) link() word {
	switch t := p.tok; {
	case p.accept("_"), p.version == kappa4 && p.accept("."):
		return word{t.text, t.at}
	case t.kind == number:
		digits := p.integer("Number bonds with whole numbers.")
		return word{digits, t.at}
	case t.kind != identifier:
		p.expected("a link", "A link is a bond number, _ for any bond, or site.Agent. Kappa 4 writes a free site as x[.].")
	}
	return p.bindingType()
}

// integer reads a whole number, and returns it without leading zeros.
func (p *parser) integer(remedy string) string {
	text := p.tok.text
	if p.tok.kind != number || span(text, 0, isDigit) != len(text) || len(text) > 18 {
		p.expected("a whole number", remedy)
	}
	p.advance()
	return text[min(span(text, 0, func(c byte) bool { return c == '0' }), len(text)-1):]
}

func (p *parser) bindingType() word {
	const remedy = "A binding type names a site and its agent, as in y.B."
	p.spend(1)
	name := p.name("a binding type", remedy)
	p.expect(".", remedy)
	return word{name.text + "." + p.name("an agent", remedy).text, name.at}
}

// counter reads a counter's test and change, up to the closing brace.
func (p *parser) counter(s *site, role role) {
	const remedy = "Declare a counter as c{=0 / +=8}. Test it with =2, >=2 or =x, and change it with +=1 or -=1."
	signed := func() string {
		if p.accept("-") {
			return "-" + p.integer(remedy)
		}
		return p.integer(remedy)
	}
	var parts []string
	changes := p.tok.text == "+" || p.tok.text == "-"
	if !changes {
		if test := p.advance().text; test == "=" && p.tok.kind == identifier && role == rewritten {
			name := p.name("a variable", remedy).text
			if p.counters == nil {
				p.counters = map[string]bool{}
			}
			p.counters[name] = true
			parts = append(parts, test+name)
		} else {
			parts = append(parts, test+signed())
		}
		changes = (role == rewritten || role == declared) && p.accept("/")
	}
	if changes {
		if role == tested || role == made || !p.accept("+") && !p.accept("-") {
			p.expected("a counter's test or change", remedy)
		}
		sign := p.last.text
		p.expect("=", remedy)
		parts = append(parts, sign+"="+signed())
	}
	p.expect("}", remedy)
	s.extend().counter = strings.Join(parts, " / ")
}
