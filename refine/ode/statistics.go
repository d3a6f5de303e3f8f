package ode

// Statistics count a solver's work.
type Statistics struct {
	Steps, Rejections, Derivatives, Jacobians, Factorisations int
	Undefined                                                 int // the derivatives that had no value
	Iterations                                                int // of GMRES
}

// add moves the counts of other into s.
func (s *Statistics) add(other *Statistics) {
	s.Steps += other.Steps
	s.Rejections += other.Rejections
	s.Derivatives += other.Derivatives
	s.Jacobians += other.Jacobians
	s.Factorisations += other.Factorisations
	s.Undefined += other.Undefined
	s.Iterations += other.Iterations
	*other = Statistics{}
}
