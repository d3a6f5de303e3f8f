package cli

import (
	"bufio"
	"fmt"
	"strings"

	urfave "github.com/urfave/cli/v2"
)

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
