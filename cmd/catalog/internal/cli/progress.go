package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/mattn/go-runewidth"
	urfave "github.com/urfave/cli/v2"
	"golang.org/x/term"

	"github.com/catalog/catalog/store"
)

const (
	barDelay     = 300 * time.Millisecond // work shorter than this shows nothing
	barInterval  = 100 * time.Millisecond
	barCells     = 24 // the length of a full bar
	defaultWidth = 80 // of a terminal that does not tell its own
)

// ProgressBar is one line that is redrawn in place. Its methods are safe for concurrent use.
type ProgressBar struct {
	mutex       sync.Mutex
	out         io.Writer // nil if nothing is to be drawn
	width       int
	label       string
	done, total int
	started     time.Time
	timer       *time.Timer
	drawn       int // the width of what is on the screen
}

// StartProgress returns a bar, which draws nothing unless w is a terminal.
func StartProgress(w io.Writer, label string) *ProgressBar {
	b := &ProgressBar{label: label, started: time.Now()}
	file, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return b
	}
	b.out = w
	b.width = defaultWidth
	if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
		b.width = width
	}
	b.mutex.Lock() // so that draw cannot run before the timer is stored
	defer b.mutex.Unlock()
	b.timer = time.AfterFunc(barDelay, b.draw)
	return b
}

// Set says how much is done. Until it is called the bar shows the time alone.
func (b *ProgressBar) Set(done, total int) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.done, b.total = done, total
}

// Stage starts the next stage of the work.
func (b *ProgressBar) Stage(label string) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.label = label
	b.done, b.total = 0, 0
}

// Stop erases the bar. It may be called more than once.
func (b *ProgressBar) Stop() {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.out != nil {
		b.timer.Stop()
		if b.drawn > 0 {
			fmt.Fprint(b.out, "\r"+strings.Repeat(" ", b.drawn)+"\r")
		}
		b.out = nil
	}
}

func (b *ProgressBar) draw() {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.out == nil {
		return
	}
	text := runewidth.Truncate(barText(b.label, b.done, b.total, time.Since(b.started)), b.width-1, "")
	fmt.Fprint(b.out, "\r"+runewidth.FillRight(text, b.drawn))
	b.drawn = max(b.drawn, runewidth.StringWidth(text))
	b.timer.Reset(barInterval)
}

func barText(label string, done, total int, elapsed time.Duration) string {
	if total <= 0 {
		return fmt.Sprintf("%s %.0fs", label, elapsed.Seconds())
	}
	full := min(done, total) * barCells / total
	bar := strings.Repeat("=", full) + strings.Repeat(" ", barCells-full)
	return fmt.Sprintf("%s [%s] %d/%d %.0fs", label, bar, done, total, elapsed.Seconds())
}

// WithProgress calls work, and shows its progress as a bar if standard error is a
// terminal. That it waits or retries is printed on a line of its own, terminal or not.
func WithProgress[Result any](
	c *urfave.Context, label string, work func(store.Progress) (Result, error),
) (Result, error) {
	bar := StartProgress(c.App.ErrWriter, label)
	defer func() { bar.Stop() }() // the last bar, which need not be the first
	var previous store.Phase
	return work(func(phase store.Phase, done, total int) {
		isNew := phase != previous
		previous = phase
		if phase == store.Waiting || phase == store.Retrying {
			bar.Stop()
			fmt.Fprintf(c.App.ErrWriter, "%s...\n", phase)
			bar = StartProgress(c.App.ErrWriter, label)
			return
		}
		if isNew {
			bar.Stage(label + ": " + string(phase))
		}
		bar.Set(done, total)
	})
}
