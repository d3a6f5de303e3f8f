package netfree

import (
	"math"
	"strconv"
	"strings"
)

// parseNumber reads a number as simulators print it, which includes C's "-nan". KaSim
// prints nothing for a number that is not finite.
func parseNumber(text string) (float64, error) {
	text = strings.TrimSpace(text)
	if text == "" || strings.EqualFold(text, "-nan") {
		return math.NaN(), nil
	}
	return strconv.ParseFloat(text, 64)
}
