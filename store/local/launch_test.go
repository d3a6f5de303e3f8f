package local

import "testing"

func TestRootCause(t *testing.T) {
	const (
		badOption = "Invalid maximum heap size: -Xmxlots\nError: Could not create the Java Virtual Machine.\n"
		fullDisk  = "12:00 ERROR Failed to start\nCaused by: outer\n\tat a.b(C.java:1)\nCaused by: No space left on device\n"
	)
	for log, want := range map[string]string{
		"INFO  Starting...\n": "",
		badOption:             "Invalid maximum heap size: -Xmxlots",
		fullDisk:              "No space left on device",
	} {
		if got := rootCause(log); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
