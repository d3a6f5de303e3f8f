package kappa

import (
	"slices"

	"github.com/catalog/catalog/schema/internal/syntax"
	"github.com/catalog/catalog/schema/model"
)

var effects = []string{
	"$ADD", "$DEL", "$APPLY", "$UPDATE", "$SNAPSHOT", "$STOP", "$DIN", "$TRACK", "$PRINT", "$PLOTENTRY", "$SPECIES_OF",
}

// intervention reads what follows %mod, in either version's form:
//
//	alarm 2 condition do effects repeat condition
//	repeat condition do effects until condition
func (p *parser) intervention() body {
	s := &intervention{}
	if p.accept("alarm") {
		if p.tok.kind != number {
			p.expected("a number", "Write %mod: alarm 10 do …")
		}
		s.alarm = p.number().expr
	}
	needsUntil := p.version == kappa3 && p.accept("repeat")
	if p.tok.text != "do" {
		s.condition = p.condition()
	}
	if p.version == kappa3 && p.tok.text == "set" {
		p.advance()
	} else {
		p.expect("do", "Write %mod: [T] > 10 do $ADD 5 A();")
	}
	s.actions = p.actions()
	switch {
	case p.accept("until"):
		s.repeat = model.Apply(model.Not, p.condition())
	case needsUntil:
		p.expected(`"until"`, "Write %mod: repeat condition do effects until condition.")
	case p.accept("repeat"):
		s.repeat = p.condition()
	}
	return s
}

// actions reads effects parted by semicolons. Parentheses may group any run of them.
func (p *parser) actions() []*action {
	var actions []*action
	open := 0
	for {
		for p.accept("(") {
			open++
		}
		actions = append(actions, p.action())
		p.accept(";")
		for open > 0 && p.accept(")") {
			open--
			p.accept(";")
		}
		if p.last.text != ";" || !p.atAction() {
			break
		}
	}
	if open > 0 || p.tok.kind == effect {
		p.expected(`";" or ")"`, "End each effect with a semicolon, and close each parenthesis.")
	}
	return actions
}

func (p *parser) atAction() bool {
	return p.tok.kind == effect || p.tok.text == "(" && p.peek().kind == effect || p.atTokenAssignment()
}

// action reads one effect, and gives it the name that it has in Kappa 4.
func (p *parser) action() *action {
	p.charge(itemsInStatement)
	p.counters = nil
	if p.atTokenAssignment() {
		// KaSim 4.1 sets a token only by adding the difference.
		name := p.token()
		p.advance()
		difference := model.Apply(model.Sub, p.value(), opaque("|"+name.text+"|"))
		return addToken(name, difference)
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
		a.rewrite = new(p.rewrite())
		if a.rewrite.arrow == "<->" {
			p.stop(a.rewrite.at, "$APPLY takes a rule that is not reversible", "Write -> for its arrow.")
		}
	case "$UPDATE":
		a.target = p.label("Write $UPDATE 'variable' value.")
		a.value = p.value()
	case "$TRACK":
		if p.tok.kind == label {
			a.target = p.label("")
		} else {
			a.pattern = p.pattern(tested)
		}
		p.toggle(a)
	case "$DIN", "$FLUX":
		a.name = "$DIN"
		a.message = p.message()
		switch p.tok.text {
		case `"absolute"`, `"relative"`, `"probability"`:
			a.flags = append(a.flags, p.advance().text)
		}
		p.toggle(a)
	case "$SNAPSHOT":
		a.message = p.optionalMessage()
		if p.atBoolean() {
			p.toggle(a)
		}
	case "$STOP":
		a.message = p.optionalMessage()
	case "$PRINT", "$PRINTF":
		a.name = "$PRINT"
		p.printArguments(a)
	case "$SPECIES_OF":
		p.speciesArguments(a)
	case "$PLOTENTRY":
	default:
		p.stop(t.at, "unknown effect "+t.describe(),
			p.suggest(t.text, effects, "Use an effect such as $ADD, $DEL, $APPLY or $UPDATE."))
	}
	return a
}

// addOrDelete reads the amount and pattern of $ADD or $DEL, and makes the rewrite that it stands for.
func (p *parser) addOrDelete(a *action) {
	a.value = p.value()
	w := &rewrite{at: p.tok.at}
	if a.name == "$ADD" {
		a.pattern = p.pattern(created)
		w.right = a.pattern
	} else {
		a.pattern = p.pattern(tested)
		w.left = a.pattern
	}
	p.alignSides(w)
	a.rewrite = w
}

// printArguments reads "text" > "file", or Kappa 3's "file" <"text">.
func (p *parser) printArguments(a *action) {
	first := p.optionalMessage()
	if p.accept("<") {
		a.file = first
		a.message = p.message()
		p.expect(">", `Kappa 3 writes $PRINT "file" <"text">.`)
		return
	}
	a.message = first
	if p.accept(">") {
		a.file = p.message()
	}
}

// speciesArguments reads those of $SPECIES_OF. The file is first in Kappa 3, and last in Kappa 4.
func (p *parser) speciesArguments(a *action) {
	if p.version == kappa3 {
		a.file = p.message()
	}
	a.pattern = p.pattern(tested)
	p.toggle(a)
	if p.version == kappa4 {
		p.expect(">", `Write $SPECIES_OF A() [true] > "file".`)
		a.file = p.message()
	}
}

// toggle reads the [true] or [false] that turns an effect on or off.
func (p *parser) toggle(a *action) {
	if !p.atBoolean() {
		p.expected("[true] or [false]", "Say whether "+a.name+" starts or stops.")
	}
	a.flags = append(a.flags, p.advance().text)
}

// optionalMessage reads a message, or returns nil if the effect ends here. Only a string
// can start a message on a new line.
func (p *parser) optionalMessage() []*model.Expr {
	t := p.tok
	endsEffect := t.startsLine || t.kind == endOfFile || t.kind == endOfLine || t.kind == directive ||
		slices.Contains([]string{";", ")", "<", ">", "repeat", "until", "[true]", "[false]"}, t.text)
	if endsEffect && t.kind != stringLiteral {
		return nil
	}
	return p.message()
}

// message reads strings and values joined by dots.
func (p *parser) message() []*model.Expr {
	wrapped := p.atWrappedMessage()
	if wrapped {
		p.advance()
	}
	message := []*model.Expr{p.fragment()}
	for p.accept(".") {
		message = append(message, p.fragment())
	}
	if wrapped {
		p.expect(")", "Join strings and values with dots, and put a space after a dot that a digit follows.")
	}
	return message
}

func (p *parser) fragment() *model.Expr {
	p.charge(1)
	if p.tok.kind == stringLiteral {
		return opaque(p.advance().text)
	}
	return p.numeric(p.binary(syntax.Arithmetic)).expr
}

// atWrappedMessage reports whether the next token is a parenthesis around a whole message,
// as in ("n=" . 1), and not one in its first value, as in (1 + 2) . "n".
func (p *parser) atWrappedMessage() bool {
	if p.tok.text != "(" {
		return false
	}
	ahead := p.lexer
	for depth := 1; depth > 0; {
		t := p.scan(&ahead)
		switch {
		case t.kind == endOfFile || t.kind == directive:
			return false
		case depth == 1 && (t.kind == stringLiteral || t.text == "."):
			return true
		case t.text == "(":
			depth++
		case t.text == ")":
			depth--
		}
	}
	return false
}
