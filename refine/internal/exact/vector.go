package exact

import (
	"cmp"
	"encoding/binary"
	"math/big"
	"slices"
)

// Vector is a sparse vector: its entries are in the order of their columns, and none is zero.
// No method changes its receiver, so vectors may be shared.
type Vector []Entry

// Entry is one coordinate of a Vector.
type Entry struct {
	Column int
	Value  Rat
}

// Unit returns the vector that has a 1 in one column.
func Unit(column int) Vector { return Vector{{Column: column, Value: Int(1)}} }

// Collect returns the sum of some entries, in any order. It reuses their memory.
func Collect(entries []Entry) Vector {
	slices.SortFunc(entries, func(a, b Entry) int { return cmp.Compare(a.Column, b.Column) })
	sum := entries[:0]
	for _, entry := range entries {
		if last := len(sum) - 1; last >= 0 && sum[last].Column == entry.Column {
			sum[last].Value = sum[last].Value.Add(entry.Value)
		} else {
			sum = append(sum, entry)
		}
	}
	return slices.DeleteFunc(sum, func(e Entry) bool { return e.Value.Sign() == 0 })
}

// Plus returns v + w.
func (v Vector) Plus(w Vector) Vector {
	if len(v) == 0 {
		return w
	}
	return v.PlusTimes(Int(1), w)
}

// Minus returns v − w.
func (v Vector) Minus(w Vector) Vector { return v.PlusTimes(Int(-1), w) }

// Neg returns −v.
func (v Vector) Neg() Vector { return v.Times(Int(-1)) }

// Times returns factor × v.
func (v Vector) Times(factor Rat) Vector { return Vector(nil).PlusTimes(factor, v) }

// PlusTimes returns v + factor × w.
func (v Vector) PlusTimes(factor Rat, w Vector) Vector {
	if len(w) == 0 || factor.Sign() == 0 {
		return v
	}
	return appendSum(make(Vector, 0, len(v)+len(w)), v, factor, w)
}

// appendSum appends v + factor × w, for a factor that is not zero.
func appendSum(sum, v Vector, factor Rat, w Vector) Vector {
	for _, entry := range w {
		for len(v) > 0 && v[0].Column < entry.Column {
			sum = append(sum, v[0])
			v = v[1:]
		}
		entry.Value = entry.Value.Mul(factor)
		if len(v) > 0 && v[0].Column == entry.Column {
			entry.Value = entry.Value.Add(v[0].Value)
			v = v[1:]
		}
		if entry.Value.Sign() != 0 {
			sum = append(sum, entry)
		}
	}
	return append(sum, v...)
}

// Combine returns the linear combination that has the entries of v as its coefficients: the sum
// of each times the vector that term gives for its column.
func (v Vector) Combine(term func(column int) Vector) Vector {
	entries := make([]Entry, 0, 32) // on the stack, as most sums are short and many cancel
	for _, coefficient := range v {
		for _, entry := range term(coefficient.Column) {
			entries = append(entries, Entry{Column: entry.Column, Value: entry.Value.Mul(coefficient.Value)})
		}
	}
	return append(Vector(nil), Collect(entries)...)
}

func (v Vector) search(column int) (int, bool) {
	return slices.BinarySearchFunc(v, column, func(e Entry, column int) int { return cmp.Compare(e.Column, column) })
}

// at returns the entry of v in a column.
func (v Vector) at(column int) Rat {
	if i, found := v.search(column); found {
		return v[i].Value
	}
	return Rat{}
}

// Dot returns the inner product of v and w.
func (v Vector) Dot(w Vector) Rat {
	var sum Rat
	for _, entry := range v {
		sum = sum.Add(entry.Value.Mul(w.at(entry.Column)))
	}
	return sum
}

// Join returns v followed by w, whose columns are moved up by width. Those of v must be below width.
func (v Vector) Join(width int, w Vector) Vector {
	joined := append(make(Vector, 0, len(v)+len(w)), v...)
	for _, entry := range w {
		joined = append(joined, Entry{Column: entry.Column + width, Value: entry.Value})
	}
	return joined
}

// Split is the inverse of Join.
func (v Vector) Split(width int) (low, high Vector) {
	i, _ := v.search(width)
	return slices.Clip(v[:i]), Vector(nil).Join(-width, v[i:])
}

// Filter returns the entries of v in the columns that keep accepts.
func (v Vector) Filter(keep func(column int) bool) Vector {
	return slices.DeleteFunc(slices.Clone(v), func(e Entry) bool { return !keep(e.Column) })
}

// Primitive returns the positive multiple of v whose entries are integers with no common divisor.
func (v Vector) Primitive() Vector {
	isUnit := func(e Entry) bool { return e.Value == Int(1) || e.Value == Int(-1) }
	isFraction := func(e Entry) bool { return e.Value.denLessOne != 0 || e.Value.large != nil }
	if len(v) == 0 || slices.ContainsFunc(v, isUnit) && !slices.ContainsFunc(v, isFraction) {
		return v
	}
	divisor, multiple := new(big.Int), big.NewInt(1)
	for _, entry := range v {
		value := entry.Value.Big()
		divisor.GCD(nil, nil, divisor, value.Num())
		common := new(big.Int).GCD(nil, nil, multiple, value.Denom())
		multiple.Mul(multiple, value.Denom())
		multiple.Quo(multiple, common)
	}
	return v.Times(FromBig(new(big.Rat).SetFrac(multiple, divisor)))
}

// Key returns a text that equal vectors share, and no others do.
func (v Vector) Key() string {
	key := make([]byte, 0, 4*len(v))
	for _, entry := range v {
		key = binary.AppendUvarint(key, uint64(entry.Column))
		key = binary.AppendVarint(key, int64(entry.Value.num))
		key = binary.AppendVarint(key, int64(entry.Value.denLessOne))
		if entry.Value.large != nil {
			key = append(key, entry.Value.large.String()+";"...)
		}
	}
	return string(key)
}
