package kappa

import (
	"math"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/schema/model"
)

// spellingBits is the logarithm of the number of spellings that a printer keeps.
const spellingBits = 6

// spelling is how an expression was last printed.
type spelling struct {
	of    *model.Expr
	text  []byte
	width width
}

// number appends e. The rules of one generator repeat a few costs, so it keeps their spellings.
func (p *printer) number(e *model.Expr) width {
	known := &p.spellings[math.Float64bits(e.Value)*0x9e3779b97f4a7c15>>(64-spellingBits)]
	if known.of != nil && known.of.Name == e.Name && math.Float64bits(known.of.Value) == math.Float64bits(e.Value) {
		p.text = append(p.text, known.text...)
		return known.width
	}
	start := len(p.text)
	w := p.spell(e)
	*known = spelling{e, append(known.text[:0], p.text[start:]...), w}
	return w
}

func (p *printer) spell(e *model.Expr) width {
	size, start := math.Abs(e.Value), len(p.text)
	if math.Signbit(e.Value) {
		p.put("-")
	}
	switch text := strings.TrimPrefix(e.Name, "-"); {
	case math.IsNaN(size):
		p.refuse("a value is not a number")
		p.put("NaN")
		return floating
	case math.IsInf(size, 0):
		p.put("INF")
		return floating
	case text == "[pi]" && size == kasimPi:
		p.put(text)
		return floating
	case spells(text, size):
		p.put(text)
	case size < 1e7 && size == math.Trunc(size):
		p.text = strconv.AppendInt(p.text, int64(size), 10)
	default:
		p.text = strconv.AppendFloat(p.text, size, 'g', -1, 64)
	}
	if slices.ContainsFunc(p.text[start:], func(c byte) bool { return c == '.' || c|0x20 == 'e' }) {
		return floating
	}
	return width(bits.Len64(uint64(size)))
}

// spells reports whether KaSim reads text as value.
func spells(text string, value float64) bool {
	if text == "" || numberEnd(text) != len(text) || value >= 1<<53 && span(text, 0, isDigit) == len(text) {
		return false
	}
	parsed, err := strconv.ParseFloat(text, 64)
	return err == nil && parsed == value
}
