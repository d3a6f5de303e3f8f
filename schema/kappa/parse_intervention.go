package kappa

import (
	"slices"

	"github.com/catalog/catalog/schema/model"
)

var effects = []string{"$ADD", "$DEL", "$APPLY", "$UPDATE", "$SNAPSHOT", "$STOP", "$DIN", "$TRACK", "$PRINT", "$PLOTENTRY", "$SPECIES_OF"}

func (p *parser) intervention() body {
	const remedy = "Write %mod: [T] > 10 do $ADD 5 A();"
	s := &intervention{}
	if p.accept("alarm") {
		if p.tok.kind != number {
			p.expected("a number", "Write %mod: alarm 10 do …")
		}
		s.alarm = p.number().expr
	}
	loops := p.version == kappa3 && p.accept("repeat")
	if p.tok.text != "do" {
		s.condition = p.condition()
	}
	if p.version != kappa3 || !p.accept("set") {
		p.expect("do", remedy)
	}
	open := 0
	for more := true; more; more = p.last.text == ";" && p.atAction() {
		for p.accept("(") {
			open++
		}
		s.actions = append(s.actions, p.action())
		for p.accept(";"); open > 0 && p.accept(")"); p.accept(";") {
			open--
		}
	}
	if open > 0 || p.tok.kind == effect {
		p.expected(`";" or ")"`, "End each effect with a semicolon, and close each parenthesis.")
	}
	switch {
	case p.accept("until"):
		s.repeat = model.Apply(model.Not, p.condition())
	case loops:
		p.expected(`"until"`, "Write %mod: repeat condition do effects until condition.")
	case p.accept("repeat"):
		s.repeat = p.condition()
	}
	return s
}

func (p *parser) atAction() bool {
	return p.tok.kind == effect || p.tok.text == "(" && p.peek().kind == effect || p.tok.kind == identifier && p.peek().text == "<-"
}

func (p *parser) action() *action {
	p.spend(statementParts)
	p.counters = nil
	if p.tok.kind == identifier && p.peek().text == "<-" {
		// KaSim 4.1 sets a token only by adding the difference.
		name := p.token()
		p.advance()
		change := model.Apply(model.Sub, p.value(), native("|"+name.text+"|"))
		return &action{name: "$APPLY", value: model.Num(1), rewrite: &rewrite{at: name.at, produced: []amount{{change, name}}}}
	}
	if p.tok.kind != effect {
		p.expected("an effect", "Write an effect such as $ADD 5 A() or $UPDATE 'k' 0.")
	}
	t := p.advance()
	a := &action{name: t.text}
	switch t.text {
	case "$ADD", "$DEL":
		p.addOrDelete(a)
	case "$APPLY":
		a.value = p.value()
		if a.rewrite = new(p.rewrite()); a.rewrite.arrow == "<->" {
			p.stop(a.rewrite.at, "$APPLY takes a rule that is not reversible", "Write -> for its arrow.")
		}
	case "$UPDATE":
		a.target, a.value = p.label("Write $UPDATE 'variable' value."), p.value()
	case "$TRACK":
		if p.tok.kind == label {
			a.target = p.label("")
		} else {
			a.pattern = p.pattern(tested)
		}
		p.toggle(a)
	case "$DIN", "$FLUX":
		a.name, a.message = "$DIN", p.message()
		if slices.Contains([]string{`"absolute"`, `"relative"`, `"probability"`}, p.tok.text) {
			a.flags = append(a.flags, p.advance().text)
		}
		p.toggle(a)
	case "$SNAPSHOT", "$STOP":
		if a.message = p.optionalMessage(); t.text == "$SNAPSHOT" && p.atToggle() {
			p.toggle(a)
		}
	case "$PRINT", "$PRINTF":
		a.name = "$PRINT"
		if a.message = p.optionalMessage(); p.accept("<") {
			a.file, a.message = a.message, p.message()
			p.expect(">", `Kappa 3 writes $PRINT "file" <"text">.`)
		} else if p.accept(">") {
			a.file = p.message()
		}
	case "$SPECIES_OF":
		if p.version == kappa3 {
			a.file = p.message()
		}
		a.pattern = p.pattern(tested)
		if p.toggle(a); p.version == kappa4 {
			p.expect(">", `Write $SPECIES_OF A() [true] > "file".`)
			a.file = p.message()
		}
	case "$PLOTENTRY":
	default:
		p.stop(t.at, "unknown effect "+t.describe(), p.suggest(t.text, effects, "Use an effect such as $ADD, $DEL, $APPLY or $UPDATE."))
	}
	return a
}

func (p *parser) addOrDelete(a *action) {
	a.value = p.value()
	w := &rewrite{at: p.tok.at}
	if a.name == "$ADD" {
		a.pattern = p.pattern(made)
		w.right = a.pattern
	} else {
		a.pattern = p.pattern(tested)
		w.left = a.pattern
	}
	p.align(w)
	a.rewrite = w
}

func (p *parser) atToggle() bool { return p.tok.text == "[true]" || p.tok.text == "[false]" }

func (p *parser) toggle(a *action) {
	if !p.atToggle() {
		p.expected("[true] or [false]", "Say whether "+a.name+" starts or stops.")
	}
	a.flags = append(a.flags, p.advance().text)
}

func (p *parser) optionalMessage() []fragment {
	switch t := p.tok; {
	case t.kind == quoted:
	case t.first, t.kind == endOfFile, t.kind == endOfLine, t.kind == directive, p.atToggle(),
		slices.Contains([]string{";", ")", "<", ">", "repeat", "until"}, t.text):
		return nil
	}
	return p.message()
}

// message reads strings and values joined by dots.
func (p *parser) message() []fragment {
	wrapped := p.wrapsMessage() && p.accept("(")
	var message []fragment
	for more := true; more; more = p.accept(".") {
		p.spend(1)
		if p.tok.kind == quoted {
			message = append(message, fragment{text: p.advance().text})
		} else {
			message = append(message, fragment{value: p.numeric(p.sum()).expr})
		}
	}
	if wrapped {
		p.expect(")", "Join strings and values with dots, and put a space after a dot that a digit follows.")
	}
	return message
}

// wrapsMessage tells a parenthesis around a message from one in its first value.
func (p *parser) wrapsMessage() bool {
	if p.tok.text != "(" {
		return false
	}
	l := p.lexer
	for depth := 1; depth > 0; {
		switch t := p.scan(&l); {
		case t.kind == endOfFile || t.kind == directive:
			return false
		case depth == 1 && (t.kind == quoted || t.text == "."):
			return true
		case t.text == "(":
			depth++
		case t.text == ")":
			depth--
		}
	}
	return false
}
