package web

import (
	"html/template"
	"math"
	"strconv"
	"strings"
)

// Count returns a number with its noun, as in "1,024 rules".
func Count(n int, noun string) string {
	digits := strconv.Itoa(n)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	if n != 1 && noun != "" {
		noun += "s"
	}
	return strings.TrimSpace(digits + " " + noun)
}

// signed returns a number with its sign, as in "+1".
func signed(n int) string {
	if n < 0 {
		return "−" + strconv.Itoa(-n)
	}
	return "+" + strconv.Itoa(n)
}

// breakable escapes a name, and lets it wrap after each underscore.
func breakable(name string) template.HTML {
	return template.HTML(strings.ReplaceAll(template.HTMLEscapeString(name), "_", "_<wbr>"))
}

// typeset shortens the exponent of a number, and gives it typographic minus signs.
var typeset = strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e−", "-", "−")

// Number writes a value to four digits.
func Number(value float64) string {
	switch {
	case value == 0:
		return "0"
	case math.IsNaN(value) || math.IsInf(value, 0):
		return "out of range"
	}
	return typeset.Replace(strconv.FormatFloat(value, 'g', 4, 64))
}
