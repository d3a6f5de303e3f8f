package exact

// This file looks for a sum of vectors, with no negative multiple, that is zero. That is a linear
// program with no objective. It is solved by pivoting with the least-index rule, which cannot
// cycle: Bland, "New finite pivoting rules for the simplex method", Math. Oper. Res. 2, 1977.

import (
	"context"
	"maps"
	"slices"
)

// PositiveDependence returns positive multiples of some of the vectors whose sum is zero, by
// their indices. At least one is of a vector that wanted accepts, and none can be left out. It
// returns nil if there are no such multiples, or if ctx is cancelled.
func PositiveDependence(ctx context.Context, vectors []Vector, wanted func(i int) bool) Vector {
	byColumn := map[int]Vector{}
	var scale Vector
	for _, i := range cancellable(vectors) {
		for _, entry := range vectors[i] {
			byColumn[entry.Column] = append(byColumn[entry.Column], Entry{Column: i, Value: entry.Value})
		}
		if wanted(i) {
			scale = append(scale, Entry{Column: i, Value: Int(1)})
		}
	}
	// Each coordinate of the sum is zero, and the wanted multiples add up to 1.
	t := &tableau{unknowns: len(vectors)}
	for _, column := range slices.Sorted(maps.Keys(byColumn)) {
		t.rows = append(t.rows, byColumn[column])
	}
	t.rows = append(t.rows, scale.Join(t.unknowns, Unit(0)))
	if !t.eliminate(ctx) || !t.makeFeasible(ctx) {
		return nil
	}
	var multiples []Entry
	for i, row := range t.rows {
		multiples = append(multiples, Entry{Column: t.basis[i], Value: row.at(t.unknowns)})
	}
	return Collect(multiples)
}

// cancellable returns the indices of the vectors that are left after dropping, again and again,
// each that has an entry whose opposite sign no other has. That mostly leaves none.
func cancellable(vectors []Vector) []int {
	type signed struct{ column, sign int }
	holders, left := map[signed][]int{}, map[signed]int{}
	for i, v := range vectors {
		for _, entry := range v {
			key := signed{column: entry.Column, sign: entry.Value.Sign()}
			holders[key] = append(holders[key], i)
			left[key]++
		}
	}
	var doomed []int
	for key, list := range holders {
		if left[signed{column: key.column, sign: -key.sign}] == 0 {
			doomed = append(doomed, list...)
		}
	}
	dropped := make([]bool, len(vectors))
	for ; len(doomed) > 0; doomed = doomed[1:] {
		i := doomed[0]
		if dropped[i] {
			continue
		}
		dropped[i] = true
		for _, entry := range vectors[i] {
			key := signed{column: entry.Column, sign: entry.Value.Sign()}
			left[key]--
			if left[key] == 0 {
				doomed = append(doomed, holders[signed{column: key.column, sign: -key.sign}]...)
			}
		}
	}
	var kept []int
	for i := range vectors {
		if !dropped[i] {
			kept = append(kept, i)
		}
	}
	return kept
}

// tableau is a system of equations, each with its right side in the column after the unknowns.
type tableau struct {
	unknowns int
	rows     []Vector
	basis    []int // by row, the unknown that no other row has
}

// eliminate gives each row that is not zero an unknown of its own. It reports false if the
// equations contradict each other.
func (t *tableau) eliminate(ctx context.Context) bool {
	t.basis = make([]int, len(t.rows))
	for i := range t.rows {
		switch row := t.rows[i]; {
		case len(row) == 0:
		case row[0].Column == t.unknowns, ctx.Err() != nil:
			return false
		default:
			t.pivot(i, row[0].Column)
		}
	}
	return true
}

// makeFeasible pivots until no right side is negative, and reports false if that cannot be.
func (t *tableau) makeFeasible(ctx context.Context) bool {
	for ctx.Err() == nil {
		leaving := -1
		for i, row := range t.rows {
			if row.at(t.unknowns).Sign() < 0 && (leaving < 0 || t.basis[i] < t.basis[leaving]) {
				leaving = i
			}
		}
		if leaving < 0 {
			return true
		}
		row := t.rows[leaving]
		entering := row[slices.IndexFunc(row, func(e Entry) bool { return e.Value.Sign() < 0 })].Column
		if entering == t.unknowns {
			return false
		}
		t.pivot(leaving, entering)
	}
	return false
}

// pivot makes an unknown that of row i.
func (t *tableau) pivot(i, unknown int) {
	t.basis[i] = unknown
	t.rows[i] = t.rows[i].Times(t.rows[i].at(unknown).Inv())
	for other, row := range t.rows {
		if other != i {
			t.rows[other] = row.PlusTimes(row.at(unknown).Neg(), t.rows[i])
		}
	}
}
