package view

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSpreadKeepsSitesInOrderAndAStepApart(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 4))
		angles := make([]float64, 2+random.IntN(12))
		for i := range angles {
			angles[i] = math.Remainder(math.Pi+random.NormFloat64(), 2*math.Pi) // crowded where angles wrap
		}
		slices.Sort(angles)
		sites := make([]*site, len(angles))
		for i, angle := range angles {
			sites[i] = &site{angle: angle}
		}
		spread(sites)
		step := min(siteAngle, 0.9*2*math.Pi/float64(len(sites)))
		previous := sites[len(sites)-1].angle - 2*math.Pi
		for _, s := range sites {
			if s.angle-previous < step-1e-9 {
				t.Fatalf("of %v, two are left %g apart", angles, s.angle-previous)
			}
			previous = s.angle
		}
	}
}
