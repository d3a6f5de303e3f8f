package ssa

// tree is a binary tree of sums. Node 1 is the root, the children of node i are 2i and 2i+1, and the second
// half holds the leaves. Each sum follows from the present leaves alone, whatever they were before.
type tree []float64

func (t tree) leaves() []float64 { return t[len(t)/2:] }

func (t tree) total() float64 { return t[1] }

// addUp works out each sum from the leaves.
func (t tree) addUp() {
	for i := len(t)/2 - 1; i > 0; i-- {
		t[i] = t[2*i] + t[2*i+1]
	}
}

// set changes a leaf, and the sums above it.
func (t tree) set(leaf int32, value float64) {
	i := uint(len(t))/2 + uint(leaf)
	t[i] = value
	for i > 1 {
		value += t[i^1]
		i /= 2
		t[i] = value
	}
}

// choose returns each leaf with a chance in proportion to its value, given a uniform number below 1. Rounding
// never leads it to a leaf of zero.
func (t tree) choose(uniform float64) int32 {
	rest := uniform * t[1]
	i, leaves := uint(1), uint(len(t))/2
	for i < leaves {
		i *= 2
		if left := t[i]; rest >= left && t[i+1] > 0 {
			rest -= left
			i++
		}
	}
	return int32(i - leaves)
}
