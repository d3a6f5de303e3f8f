package cli

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"strings"

	urfave "github.com/urfave/cli/v2"
	"golang.org/x/term"
)

// The ANSI codes of two bold colours.
const (
	red    = "1;31"
	yellow = "1;33"
)

// showsColour reports whether w is a terminal whose user has not turned colour off.
func showsColour(w io.Writer) bool {
	if os.Getenv("NO_COLOR") != "" || os.Getenv("TERM") == "dumb" {
		return false
	}
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// paint returns text in a colour, if w shows colour.
func paint(w io.Writer, colour, text string) string {
	if !showsColour(w) {
		return text
	}
	return "\x1b[" + colour + "m" + text + "\x1b[0m"
}

// Confirm asks a question, and reports whether the answer is yes. The end of input and
// Ctrl-C count as no.
func Confirm(c *urfave.Context, question string) bool {
	fmt.Fprint(c.App.ErrWriter, question, " [y/N] ")
	replies := make(chan string, 1)
	go func() {
		line, _ := bufio.NewReader(c.App.Reader).ReadString('\n')
		replies <- line
	}()
	var reply string
	select {
	case reply = <-replies:
	case <-c.Done():
	}
	if !strings.HasSuffix(reply, "\n") {
		fmt.Fprintln(c.App.ErrWriter)
	}
	reply = strings.ToLower(strings.TrimSpace(reply))
	return reply == "y" || reply == "yes"
}
