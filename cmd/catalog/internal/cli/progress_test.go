package cli

import (
	"strings"
	"testing"
	"time"
)

func TestLine(t *testing.T) {
	if got, want := barText("refining", 1, 4, 2*time.Second), "refining [======                  ] 1/4 2s"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if got, want := barText("writing", 0, 0, time.Minute), "writing 60s"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestOnlyATerminalIsDrawnOn(t *testing.T) {
	var out strings.Builder
	bar := StartProgress(&out, "refining")
	bar.Set(1, 2)
	bar.draw()
	bar.Stop()
	if out.Len() > 0 {
		t.Errorf("drew %q", out.String())
	}
}

func TestStopErasesTheBar(t *testing.T) {
	var out strings.Builder
	bar := &ProgressBar{out: &out, width: 6, label: "refining", timer: time.NewTimer(time.Hour)}
	bar.draw()
	bar.Stop()
	bar.draw()
	if got, want := out.String(), "\rrefin\r     \r"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
