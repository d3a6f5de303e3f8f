package species

// Interrupt lets a caller end a search, which at worst takes exponential time.
type Interrupt struct {
	// Done may be that of a context. Once it is closed, searches end soon, with results that
	// mean nothing.
	Done <-chan struct{}

	polls  uint
	closed bool
}

// interrupted reports whether Done has been seen to be closed. It looks only now and then.
func (i *Interrupt) interrupted() bool {
	const pollsForEachLook = 256
	if i.polls++; i.polls%pollsForEachLook == 0 {
		select {
		case <-i.Done:
			i.closed = true
		default:
		}
	}
	return i.closed
}
