package ssa

import "math/rand/v2"

// random is the stream of one run.
type random struct {
	source rand.PCG
	draws  *rand.Rand // from source
}

// seed starts the stream. It scrambles the seed by SplitMix64 (Steele, Lea and Flood, 2014), since nearby
// states of a congruential generator stay related.
func (r *random) seed(seed uint64) {
	next := func() uint64 {
		seed += 0x9e3779b97f4a7c15
		z := (seed ^ seed>>30) * 0xbf58476d1ce4e5b9
		z = (z ^ z>>27) * 0x94d049bb133111eb
		return z ^ z>>31
	}
	r.source.Seed(next(), next())
	if r.draws == nil {
		r.draws = rand.New(&r.source)
	}
}

// uniform returns a number from 0 to just below 1.
func (r *random) uniform() float64 { return float64(int64(r.source.Uint64()>>11)) * 0x1p-53 }

func (r *random) exponential() float64 { return r.draws.ExpFloat64() }
