package mixture

// Parts yields x, which has no gaps, without each of its complexes in turn.
func (x *Mixture) Parts(yield func(*Mixture) bool) {
	for a := range x.agents {
		if x.complex(a) == a {
			y := x.clone()
			if y.deleteComplex(a); !yield(y.Compact()) {
				return
			}
		}
	}
}

// Simpler yields x, which has no gaps, without a complex, without an agent,
// without a bond, or with one site in its first state.
func (x *Mixture) Simpler(yield func(*Mixture) bool) {
	for y := range x.Parts {
		if !yield(y) {
			return
		}
	}
	try := func(change func(y *Mixture)) bool {
		y := x.clone()
		change(y)
		return yield(y.Compact())
	}
	for a := range x.agents {
		if !try(func(y *Mixture) { y.delete(a) }) {
			return
		}
	}
	for i, s := range x.sites {
		if s.link > int32(i) && !try(func(y *Mixture) { y.unbind(s.link) }) || s.state > 1 && !try(func(y *Mixture) { y.sites[i].state = 1 }) {
			return
		}
	}
}
