package model

// Compartment is a volume or a surface of a BNGL model.
type Compartment struct {
	Name       string
	Dimensions int // 3 for a volume, 2 for a surface
	Size       *Expr
	Outside    string // the compartment around it, or ""
}

// IsSurface reports whether c is a surface, such as a membrane, and not a volume.
func (c *Compartment) IsSurface() bool { return c.Dimensions == 2 }

// Compartments returns the model's compartments, each after the one around it.
func (m *Model) Compartments() []*Compartment {
	var compartments []*Compartment
	for _, other := range m.Others {
		if other.Compartment != nil {
			compartments = append(compartments, other.Compartment)
		}
	}
	return compartments
}
