package simulate

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Scan is a range of values of one variable, such as a dose.
type Scan struct {
	Name   string
	Values []float64 // rising
	Linear bool      // the values have equal steps, and not equal ratios
}

// ParseScan reads NAME=LOW:HIGH:POINTS. The name may be in single quotes.
func ParseScan(text string, linear bool) (Scan, error) {
	at := strings.LastIndex(text, "=")
	fields := strings.Split(strings.ReplaceAll(text[at+1:], " ", ""), ":")
	if at <= 0 || len(fields) != 3 {
		return Scan{}, errors.New("write NAME=LOW:HIGH:POINTS, as in dose=0.001:10:9")
	}
	low, errLow := strconv.ParseFloat(fields[0], 64)
	high, errHigh := strconv.ParseFloat(fields[1], 64)
	points, errPoints := strconv.Atoi(fields[2])
	switch {
	case errLow != nil || errHigh != nil || !finite(high-low):
		return Scan{}, errors.New("LOW and HIGH must be finite numbers")
	case errPoints != nil || points < 2 || points > maxRuns:
		return Scan{}, fmt.Errorf("POINTS must be a whole number from 2 to %d", maxRuns)
	case low >= high:
		return Scan{}, errors.New("LOW must be less than HIGH")
	case low <= 0 && !linear:
		return Scan{}, errors.New("a logarithmic scan cannot include 0: raise LOW, or give --linear")
	}
	scan := Scan{Name: strings.Trim(strings.TrimSpace(text[:at]), "'"), Linear: linear, Values: []float64{low}}
	for i := 1; i < points-1; i++ {
		left, right := float64(points-1-i), float64(i)
		between := func(a, b float64) float64 { return (left*a + right*b) / (left + right) }
		value := between(low, high)
		if !linear {
			value = math.Pow(10, between(math.Log10(low), math.Log10(high)))
		}
		scan.Values = append(scan.Values, rounded(value, 12)) // so that 0.01 is not 0.010000000000000002
	}
	scan.Values = append(scan.Values, high)
	for i := 1; i < points; i++ {
		if !finite(scan.Values[i]) || scan.Values[i] <= scan.Values[i-1] {
			return Scan{}, errors.New("the range is too narrow for so many points")
		}
	}
	return scan, nil
}
