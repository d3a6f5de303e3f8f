package kinetics

// Law returns a number that two reactions share only if their rates differ by no more than their factors.
func (s *System) Law(reaction int) int { return int(s.rates[reaction]) }
