package exact

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestRatAgreesWithBigRat(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		got, want := Int(1), big.NewRat(1, 1)
		for range 12 {
			bound := int64(1) << (1 + random.IntN(32))
			num, den := random.Int64N(2*bound)-bound, 1+random.Int64N(bound)
			switch {
			case random.IntN(2) == 0 || num == 0:
				got = got.Add(Fraction(num, den))
				want.Add(want, big.NewRat(num, den))
			default:
				got = got.Mul(Fraction(num, den).Inv())
				want.Quo(want, big.NewRat(num, den))
			}
			if got.Big().Cmp(want) != 0 || got.Sign() != want.Sign() {
				t.Fatalf("got %v, want %v", got.Big(), want)
			}
		}
		if got.Add(got.Neg()) != (Rat{}) {
			t.Fatalf("%v less itself is not the zero value", want)
		}
	}
}

func TestNearest(t *testing.T) {
	phi := 0.3
	for x, want := range map[float64]Rat{1 - phi: Fraction(7, 10), -1.0 / 3: Fraction(-1, 3), 0: {}, 1000: Int(1000)} {
		if got, ok := Nearest(x, 1000); !ok || got != want {
			t.Errorf("Nearest(%v) = %v, %v", x, got.Big(), ok)
		}
	}
	for _, x := range []float64{math.Pi, 1001, 1e-9, math.Inf(1), math.NaN()} {
		if got, ok := Nearest(x, 1000); ok {
			t.Errorf("Nearest(%v) = %v", x, got.Big())
		}
	}
}

// The Hilbert matrix has entries far beyond 64 bits in its elimination.
func TestSolveHilbert(t *testing.T) {
	const n = 14
	e := NewEchelon(n)
	for i := range n + 1 {
		var row Vector
		var sum Rat
		for j := range n {
			row = append(row, Entry{Column: j, Value: Fraction(1, int64(i+j+1))})
			sum = sum.Add(row[j].Value.Mul(Int(j + 1)))
		}
		rest, independent := e.Add(row.Join(n, Unit(0).Times(sum)))
		if independent != (i < n) || !independent && len(rest) != 0 {
			t.Fatalf("row %d: independent is %v, with %d entries left", i, independent, len(rest))
		}
	}
	for j, value := range e.Solve() {
		if value.Key() != Unit(0).Times(Int(j+1)).Key() {
			t.Errorf("unknown %d is %v", j, value)
		}
	}
}

func TestPrimitive(t *testing.T) {
	v := Collect([]Entry{{Column: 3, Value: Fraction(-2, 3)}, {Column: 1, Value: Fraction(4, 5)}})
	want := Vector{{Column: 1, Value: Int(6)}, {Column: 3, Value: Int(-5)}}
	if got := v.Primitive(); got.Key() != want.Key() {
		t.Errorf("got %v", got)
	}
}

// The oracle tries all small multiples, which is enough for so few and so small vectors.
func TestPositiveDependence(t *testing.T) {
	const count, most = 5, 5
	random := rand.New(rand.NewPCG(5, 6))
	for range 200 {
		var dense [count][3]int
		vectors := make([]Vector, count)
		for i := range dense {
			for column := range dense[i] {
				dense[i][column] = random.IntN(3) - 1
				vectors[i] = vectors[i].PlusTimes(Int(dense[i][column]), Unit(column))
			}
		}
		var cancels func(i int, sum [3]int) bool
		cancels = func(i int, sum [3]int) bool {
			for times := 0; i < count && times < most; times++ {
				if (i > 0 || times > 0) && cancels(i+1, sum) {
					return true
				}
				sum = [3]int{sum[0] + dense[i][0], sum[1] + dense[i][1], sum[2] + dense[i][2]}
			}
			return i == count && sum == [3]int{}
		}
		multiples := PositiveDependence(t.Context(), vectors, func(i int) bool { return i == 0 })
		sum := multiples.Combine(func(i int) Vector { return vectors[i] })
		isNegative := func(e Entry) bool { return e.Value.Sign() < 0 }
		if cancels(0, [3]int{}) != (len(multiples) > 0) || len(sum) > 0 || slices.ContainsFunc(multiples, isNegative) {
			t.Fatalf("%v: got %v", dense, multiples)
		}
	}
}
