package cli

import (
	"io"
	"os"

	"golang.org/x/term"
)

// The ANSI codes of two bold colours.
const (
	red    = "1;31"
	yellow = "1;33"
)

// ShowsColour reports whether w is a terminal whose user has not turned colour off.
func ShowsColour(w io.Writer) bool {
	if os.Getenv("NO_COLOR") != "" || os.Getenv("TERM") == "dumb" {
		return false
	}
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// paint returns text in a colour, if w shows colour.
func paint(w io.Writer, colour, text string) string {
	if !ShowsColour(w) {
		return text
	}
	return "\x1b[" + colour + "m" + text + "\x1b[0m"
}
