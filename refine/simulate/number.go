package simulate

import (
	"math"
	"strconv"
)

// FormatNumber returns the shortest text that reads back as value. Only very small and very
// large numbers have an exponent.
func FormatNumber(value float64) string { return string(AppendNumber(make([]byte, 0, 32), value)) }

// AppendNumber appends the text of [FormatNumber].
func AppendNumber(text []byte, value float64) []byte {
	magnitude := math.Abs(value)
	if magnitude >= 1e-4 && magnitude < 1e9 {
		return strconv.AppendFloat(text, value, 'f', -1, 64)
	}
	return strconv.AppendFloat(text, value, 'g', -1, 64)
}

func finite(value float64) bool { return !math.IsNaN(value) && !math.IsInf(value, 0) }

// rounded keeps so many significant digits.
func rounded(value float64, digits int) float64 {
	result, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', digits, 64), 64)
	return result
}
