// Package sparse has the linear algebra of large reaction networks: matrices by rows, complete
// and incomplete LU factors, and GMRES. The methods are those of Saad, Iterative Methods for
// Sparse Linear Systems, 2003.
package sparse

// Matrix holds its entries row after row. Those of a row may come in any order.
type Matrix struct {
	Ends    []int32 // by row, the number of entries up to its end
	Columns []int32
	Values  []float64
}

// Add appends an entry to the row that is being built.
func (m *Matrix) Add(column int, value float64) {
	m.Columns = append(m.Columns, int32(column))
	m.Values = append(m.Values, value)
}

// EndRow finishes the row that is being built.
func (m *Matrix) EndRow() { m.Ends = append(m.Ends, int32(len(m.Columns))) }

// Span returns the indices at which the entries of a row start and end.
func (m *Matrix) Span(row int) (start, end int32) {
	if row > 0 {
		start = m.Ends[row-1]
	}
	return start, m.Ends[row]
}

// Row returns the entries of a row, and not a copy.
func (m *Matrix) Row(row int) (columns []int32, values []float64) {
	start, end := m.Span(row)
	return m.Columns[start:end], m.Values[start:end]
}

// Dot returns the product of a row with x.
func (m *Matrix) Dot(row int, x []float64) float64 {
	columns, values := m.Row(row)
	return dot(columns, values, x)
}

func dot(columns []int32, values, x []float64) float64 {
	values = values[:len(columns)]
	sum := 0.0
	for k, column := range columns {
		sum += values[k] * x[column]
	}
	return sum
}

// Multiply sets product to the first len(product) rows times x.
func (m *Matrix) Multiply(product, x []float64) {
	start := int32(0)
	for row, end := range m.Ends[:len(product)] {
		product[row] = dot(m.Columns[start:end], m.Values[start:end], x)
		start = end
	}
}

// MultiplyCompensated is Multiply with each sum taken as if in twice the precision, so that a small
// term survives large ones that cancel (Ogita, Rump and Oishi, "Accurate sum and dot product", 2005).
func (m *Matrix) MultiplyCompensated(product, x []float64) {
	start := int32(0)
	for row, end := range m.Ends[:len(product)] {
		values := m.Values[start:end]
		var sum, lost float64
		for k, column := range m.Columns[start:end] {
			term := float64(values[k] * x[column])
			next := sum + term
			added := next - sum
			lost += (sum - (next - added)) + (term - added)
			sum = next
		}
		product[row] = sum + lost
		start = end
	}
}

// Transpose returns the transpose of a matrix that has so many columns. Its rows are sorted.
func (m *Matrix) Transpose(columns int) *Matrix {
	t := &Matrix{Ends: make([]int32, columns), Columns: make([]int32, len(m.Columns)), Values: make([]float64, len(m.Values))}
	for _, column := range m.Columns {
		t.Ends[column]++
	}
	total := int32(0)
	for row, count := range t.Ends {
		t.Ends[row] = total // which moves to the row's end as that is filled
		total += count
	}
	for row := range m.Ends {
		columns, values := m.Row(row)
		for k, column := range columns {
			t.Columns[t.Ends[column]] = int32(row)
			t.Values[t.Ends[column]] = values[k]
			t.Ends[column]++
		}
	}
	return t
}
