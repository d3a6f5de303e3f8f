package exact

// Gaussian elimination, a row at a time. A row's pivot is its first column, so the caller
// chooses the pivots, and with them the fill-in, by the order in which it numbers the columns.

import "slices"

// Echelon is a matrix in row echelon form. Only its first columns can be pivots. The others
// are carried along, as a right-hand side or as a record of which rows were combined.
type Echelon struct {
	rows    []Vector // by pivot, which is 1
	rank    int
	scratch [2]Vector
}

// NewEchelon returns a matrix with no rows, whose pivots lie in the columns below width.
func NewEchelon(width int) *Echelon { return &Echelon{rows: make([]Vector, width)} }

// Rank returns the number of rows.
func (e *Echelon) Rank() int { return e.rank }

// Reduce subtracts rows from v until its first column is not a pivot. It returns what remains,
// and reports whether that has an entry below the width, so that v is independent of the rows.
// The vector may be reused by the next call: copy it to keep it.
func (e *Echelon) Reduce(v Vector) (rest Vector, independent bool) {
	for turn := 0; len(v) > 0 && v[0].Column < len(e.rows); turn = 1 - turn {
		row := e.rows[v[0].Column]
		if row == nil {
			return v, true
		}
		e.scratch[turn] = appendSum(e.scratch[turn][:0], v, v[0].Value.Neg(), row)
		v = e.scratch[turn]
	}
	return v, false
}

// Add is Reduce, and also makes a row of what remains of an independent vector.
func (e *Echelon) Add(v Vector) (rest Vector, independent bool) {
	rest, independent = e.Reduce(v)
	if independent {
		e.rows[rest[0].Column] = rest.Times(rest[0].Value.Inv())
		e.rank++
	}
	return rest, independent
}

// Equate adds the equation left·x = right, whose right side is carried along. If the earlier
// equations span left, it adds nothing, and returns what remains of right instead. With [Unit] of
// the equation's number for right, that is a combination of the left sides that is zero.
func (e *Echelon) Equate(left, right Vector) (residual Vector, independent bool) {
	rest, independent := e.Add(left.Join(len(e.rows), right))
	if !independent {
		_, residual = rest.Split(len(e.rows))
	}
	return residual, independent
}

// Solve returns a value for each unknown of the equations. One that is no pivot is zero.
func (e *Echelon) Solve() []Vector {
	return e.substitute(make([]Vector, len(e.rows)), func(carried Vector) Vector { return carried })
}

// NullSpace returns each unknown in terms of those that are no pivot, whatever the matrix carries.
// So the result has a column for each of those, and these columns span the null space.
func (e *Echelon) NullSpace() []Vector {
	values := make([]Vector, len(e.rows))
	for column := range values {
		values[column] = Unit(column)
	}
	return e.substitute(values, func(Vector) Vector { return nil })
}

// substitute sets the value of each pivot from those of the later columns, and the right side of its row.
func (e *Echelon) substitute(values []Vector, right func(carried Vector) Vector) []Vector {
	for pivot, row := range slices.Backward(e.rows) {
		if row != nil {
			others, carried := row[1:].Split(len(e.rows))
			values[pivot] = right(carried).Minus(others.Combine(func(column int) Vector { return values[column] }))
		}
	}
	return values
}
