package view

import (
	"strings"
	"unicode"
)

// Sizes of text, and what is shown of it.
const (
	nameSize   = 14
	siteSize   = 11
	lineHeight = 16
	lineLength = 12  // characters in a line of an agent's name
	maxName    = 200 // characters
)

// textWidth returns an upper bound on the width of text in Arial or Helvetica, bold included.
func textWidth(text string, size float64) float64 {
	ems := 0.0
	for _, r := range text {
		switch {
		case strings.ContainsRune("ijlI.,' ", r):
			ems += 0.3
		case strings.ContainsRune("frt-!:;()[]/|", r):
			ems += 0.4
		case strings.ContainsRune("mwMW@%", r):
			ems += 0.98
		case r > unicode.MaxASCII && r != '×':
			ems += 1.1
		case unicode.IsUpper(r) || r == '&':
			ems += 0.78
		default:
			ems += 0.62
		}
	}
	return ems * size
}

// shortenName ends a name with an ellipsis if no picture could hold it.
func shortenName(name string) string {
	runes := []rune(name)
	if len(runes) > maxName {
		return string(runes[:maxName-1]) + "…"
	}
	return name
}

// wrapName splits a name into lines, after an underscore or a hyphen where it can.
func wrapName(name string) []string {
	var lines []string
	rest := []rune(shortenName(name))
	for len(rest) > lineLength {
		cut := lineLength - 2
		for i := 3; i < lineLength; i++ {
			if rest[i-1] == '_' || rest[i-1] == '-' {
				cut = i
			}
		}
		lines = append(lines, string(rest[:cut]))
		rest = rest[cut:]
	}
	return append(lines, string(rest))
}
