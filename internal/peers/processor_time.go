//go:build unix

package peers

import (
	"syscall"
	"testing"
	"time"
)

// ProcessorSeconds calls work, and returns the processor time that this whole process used meanwhile.
// It is the measure of [Solution.Seconds], for catalog's side of a comparison.
func ProcessorSeconds(t testing.TB, work func()) float64 {
	t.Helper()
	used := func() time.Duration {
		var usage syscall.Rusage
		if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
			t.Fatal(err)
		}
		return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
	}
	before := used()
	work()
	return (used() - before).Seconds()
}
