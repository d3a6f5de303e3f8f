package main

import (
	"io"
	"os"

	"golang.org/x/term"
)

// The colours of paint.
const (
	red    = "1;31"
	yellow = "1;33"
)

// colourful reports whether w is a terminal whose user has not asked for no colour.
func colourful(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" && term.IsTerminal(int(file.Fd()))
}

func paint(w io.Writer, colour, text string) string {
	if !colourful(w) {
		return text
	}
	return "\x1b[" + colour + "m" + text + "\x1b[0m"
}
