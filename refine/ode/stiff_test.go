package ode_test

// The problems and their reference solutions are ROBER, HIRES, OREGO, VDPOL and POLLU of the Test Set for
// IVP Solvers (Mazzia and Magherini, University of Bari).

import (
	"math"
	"testing"

	"github.com/catalog/catalog/refine/ode"
)

// polynomial is a system written for complex numbers, so that an imaginary step gives its Jacobian exactly.
type polynomial func(y []complex128) []complex128

func (f polynomial) moved(y []float64, column int) []complex128 {
	z := make([]complex128, len(y))
	for i, value := range y {
		z[i] = complex(value, 0)
		if i == column {
			z[i] += 1e-100i
		}
	}
	return f(z)
}

func (f polynomial) Derivative(_ float64, y, dy []float64) {
	for i, slope := range f.moved(y, -1) {
		dy[i] = real(slope)
	}
}

func (f polynomial) Jacobian(_ float64, y, entries []float64) {
	for column := range y {
		for row, slope := range f.moved(y, column) {
			entries[row*len(y)+column] = imag(slope) * 1e100
		}
	}
}

func robertson(y []complex128) []complex128 {
	a, b, c := 0.04*y[0], 1e4*y[1]*y[2], 3e7*y[1]*y[1]
	return []complex128{b - a, a - b - c, c}
}

func hires(y []complex128) []complex128 {
	bound := 280*y[5]*y[7] - 1.81*y[6]
	return []complex128{
		-1.71*y[0] + 0.43*y[1] + 8.32*y[2] + 0.0007,
		1.71*y[0] - 8.75*y[1],
		-10.03*y[2] + 0.43*y[3] + 0.035*y[4],
		8.32*y[1] + 1.71*y[2] - 1.12*y[3],
		-1.745*y[4] + 0.43*(y[5]+y[6]),
		-280*y[5]*y[7] + 0.69*y[3] + 1.71*y[4] - 0.43*y[5] + 0.69*y[6],
		bound,
		-bound,
	}
}

func oregonator(y []complex128) []complex128 {
	return []complex128{77.27 * (y[1] + y[0]*(1-8.375e-6*y[0]-y[1])), (y[2] - (1+y[0])*y[1]) / 77.27, 0.161 * (y[0] - y[2])}
}

func vanDerPol(y []complex128) []complex128 {
	return []complex128{y[1], 1e6 * ((1-y[0]*y[0])*y[1] - y[0])}
}

// smog has the reactions of the pollution problem, whose species are numbered from 1.
var smog = []struct {
	rate     complex128
	from, to []int
}{
	{0.35, []int{1}, []int{2, 3}},
	{26.6, []int{2, 4}, []int{1}},
	{12300, []int{5, 2}, []int{1, 6}},
	{8.6e-4, []int{7}, []int{5, 5, 8}},
	{8.2e-4, []int{7}, []int{8}},
	{15000, []int{7, 6}, []int{5, 8}},
	{1.3e-4, []int{9}, []int{5, 8, 10}},
	{24000, []int{9, 6}, []int{11}},
	{16500, []int{11, 2}, []int{1, 10, 12}},
	{9000, []int{11, 1}, []int{13}},
	{0.022, []int{13}, []int{1, 11}},
	{12000, []int{10, 2}, []int{1, 14}},
	{1.88, []int{14}, []int{5, 7}},
	{16300, []int{1, 6}, []int{15}},
	{4.8e6, []int{3}, []int{4}},
	{3.5e-4, []int{4}, []int{16}},
	{0.0175, []int{4}, []int{3}},
	{1e8, []int{16}, []int{6, 6}},
	{4.44e11, []int{16}, []int{3}},
	{1240, []int{17, 6}, []int{5, 18}},
	{2.1, []int{19}, []int{2}},
	{5.78, []int{19}, []int{1, 3}},
	{0.0474, []int{1, 4}, []int{19}},
	{1780, []int{19, 1}, []int{20}},
	{3.12, []int{20}, []int{1, 19}},
}

func pollution(y []complex128) []complex128 {
	dy := make([]complex128, len(y))
	for _, r := range smog {
		flux := r.rate
		for _, species := range r.from {
			flux *= y[species-1]
		}
		for _, species := range r.from {
			dy[species-1] -= flux
		}
		for _, species := range r.to {
			dy[species-1] += flux
		}
	}
	return dy
}

func TestPublishedStiffProblems(t *testing.T) {
	for _, c := range []struct {
		name        string
		f           polynomial
		until       float64
		start, want []float64
	}{
		{"Robertson", robertson, 1e11, []float64{1, 0, 0}, []float64{0.2083340149701255e-7, 0.8333360770334713e-13, 0.9999999791665050}},
		{"HIRES", hires, 321.8122, []float64{0: 1, 7: 0.0057}, []float64{
			0.7371312573325668e-3, 0.1442485726316185e-3, 0.5888729740967575e-4, 0.1175651343283149e-2,
			0.2386356198831331e-2, 0.6238968252742796e-2, 0.2849998395185769e-2, 0.2850001604814231e-2,
		}},
		{"Oregonator", oregonator, 360, []float64{1, 2, 3}, []float64{1.000814870318523, 1228.178521549917, 132.0554942846706}},
		{"Van der Pol", vanDerPol, 2, []float64{2, 0}, []float64{1.706167732170483, -0.8928097010247975}},
		{"pollution", pollution, 60, []float64{1: 0.2, 3: 0.04, 6: 0.1, 7: 0.3, 8: 0.01, 16: 0.007, 19: 0}, []float64{
			0.5646255480022769e-1, 0.1342484130422339, 0.4139734331099427e-8, 0.5523140207484359e-2, 0.2018977262302196e-6,
			0.1464541863493966e-6, 0.7784249118997964e-1, 0.3245075353396018, 0.7494013383880406e-2, 0.1622293157301561e-7,
			0.1135863833257075e-7, 0.2230505975721359e-2, 0.2087162882798630e-3, 0.1396921016840158e-4, 0.8964884856898295e-2,
			0.4352846369330103e-17, 0.6899219696263405e-2, 0.1007803037365946e-3, 0.1772146513969984e-5, 0.5682943292316392e-4,
		}},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := ode.NewSolver(c.f, ode.Dense(len(c.start)))
			previous := math.Inf(1)
			for _, rtol := range []float64{1e-4, 1e-6, 1e-8, 1e-10, 1e-12} {
				s.Start(0, c.start, c.until, ode.Options{Rtol: rtol, Atol: rtol})
				stepTo(t, s, c.until)
				worst := relativeError(s.State(), c.want)
				t.Logf("rtol %g: error %.2g in %d steps", rtol, worst, s.StepsSinceStart())
				// Errors add up over the steps, whose number grows as the sixth root of the accuracy.
				if !(worst <= 30*math.Pow(rtol, 5./6) && worst < previous/3) {
					t.Errorf("at the tolerance %g the error is %.2g, after %.2g", rtol, worst, previous)
				}
				previous = worst
			}
		})
	}
}
