package ssa

import (
	"math"
	"math/bits"
)

// random is the stream of one run: Doty-Humphrey's generator SFC64. Unlike those behind a rand.Rand, it is
// compiled into its callers.
type random struct{ a, b, c, counter uint64 }

// seed starts the stream. It scrambles the seed by SplitMix64 (Steele, Lea and Flood, 2014), so that nearby
// seeds give unrelated states.
func (r *random) seed(seed uint64) {
	next := func() uint64 {
		seed += 0x9e3779b97f4a7c15
		z := (seed ^ seed>>30) * 0xbf58476d1ce4e5b9
		z = (z ^ z>>27) * 0x94d049bb133111eb
		return z ^ z>>31
	}
	*r = random{a: next(), b: next(), c: next(), counter: 1}
}

func (r *random) next() uint64 {
	result := r.a + r.b + r.counter
	r.counter++
	r.a = r.b ^ r.b>>11
	r.b = r.c + r.c<<3
	r.c = bits.RotateLeft64(r.c, 24) + result
	return result
}

// fraction returns a number from 0 to just below 1, from the upper 53 of the bits of a word.
func fraction(word uint64) float64 { return float64(int64(word>>11)) * 0x1p-53 }

func (r *random) uniform() float64 { return fraction(r.next()) }

// The ziggurat of Marsaglia and Tsang (2000) covers the density exp(−x) with layers of equal area.
const (
	layers = 256
	// tailStart is where the lowest layer becomes the tail. With this value the highest ends at a height of 1.
	tailStart = 7.69711747013104972
)

// widths has that of each layer from the lowest up, and then zero. The lowest counts the tail as width.
var widths = func() (widths [layers + 1]float64) {
	widths[0], widths[1] = tailStart+1, tailStart
	area := widths[0] * math.Exp(-tailStart)
	for i := 2; i < layers; i++ {
		widths[i] = -math.Log(math.Exp(-widths[i-1]) + area/widths[i-1])
	}
	return widths
}()

// exponential returns a number with the density exp(−x).
func (r *random) exponential() float64 {
	word := r.next()
	if x, isInside := underZiggurat(word); isInside {
		return x
	}
	return r.overhang(word)
}

// underZiggurat returns a point of a layer, and whether the next layer covers it, as it nearly always does.
func underZiggurat(word uint64) (x float64, isInside bool) {
	x = fraction(word) * widths[word%layers]
	return x, x < widths[word%layers+1]
}

// overhang is exponential for a word that falls where a layer overhangs the next.
func (r *random) overhang(word uint64) float64 {
	layer := word % layers
	if layer == 0 {
		return tailStart + r.exponential()
	}
	x := fraction(word) * widths[layer]
	bottom, top := math.Exp(-widths[layer]), math.Exp(-widths[layer+1])
	if bottom+r.uniform()*(top-bottom) < math.Exp(-x) {
		return x
	}
	return r.exponential()
}
