package store

// A Phase is a part of a write that may take long.
type Phase string

// The phases. Waiting and Retrying are reported once, with no counts.
const (
	Waiting   Phase = "waiting for another writer"
	Retrying  Phase = "the write failed; trying again"
	Clearing  Phase = "clearing"
	Refining  Phase = "refining"
	Writing   Phase = "writing"
	Reading   Phase = "reading"
	Migrating Phase = "migrating"
	// FormatChanged is reported once a migration stands, with the old format and the new as its counts.
	FormatChanged Phase = "migrated"
)

// A Progress is called with how far a phase has come. Calls never overlap. It may be nil.
type Progress func(phase Phase, done, total int)

func (p Progress) report(phase Phase, done, total int) {
	if p != nil {
		p(phase, done, total)
	}
}
