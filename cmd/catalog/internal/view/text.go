package view

// This file has what every text for a terminal needs: safe lines, counts, and lists cut to a limit.

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
)

// MaxListed is how many items of a list are printed. The rest are counted.
const MaxListed = 20

// Lines builds a text for a terminal.
type Lines struct{ strings.Builder }

// Add adds one line, which may hold a user's text.
func (l *Lines) Add(format string, args ...any) {
	l.WriteString(Printable(fmt.Sprintf(format, args...)) + "\n")
}

// heading adds a line after an empty one.
func (l *Lines) heading(format string, args ...any) {
	l.Add("")
	l.Add(format, args...)
}

// list adds an introduction and a line for each item, or nothing if there is no item.
func (l *Lines) list(introduction string, items []string) {
	if len(items) > 0 {
		l.WriteString(introduction + "\n")
	}
	for _, item := range items {
		l.Add("  %s", item)
	}
}

// Printable replaces the characters that would move a terminal's cursor or command it.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// Plural returns a count with its noun, as in "1 rule" and "2 rules".
func Plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// Cut returns at most so many first items of a list, and the number of the rest.
func Cut[Item any](list []Item, most int) (shown []Item, more int) {
	shown = list[:min(len(list), most)]
	return shown, len(list) - len(shown)
}

// listed joins at most so many first items, and counts the rest.
func listed(items []string, most int) string {
	shown, more := Cut(items, most)
	if more > 0 {
		return fmt.Sprintf("%s and %d more", strings.Join(shown, ", "), more)
	}
	return strings.Join(shown, ", ")
}

// Finite reports whether x is neither infinite nor NaN.
func Finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// FiniteOrNil returns x for JSON, which has null for a number that is not finite.
func FiniteOrNil(x float64) *float64 {
	if !Finite(x) {
		return nil
	}
	return &x
}
