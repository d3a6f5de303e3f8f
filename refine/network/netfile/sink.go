package netfile

import (
	"bufio"
	"io"
)

// sink buffers a file. It keeps the first error of a write, for Flush to return.
type sink struct{ *bufio.Writer }

func newSink(w io.Writer) sink { return sink{Writer: bufio.NewWriterSize(w, 1<<16)} }

func (s sink) text(text string) { _, _ = s.WriteString(text) }

func (s sink) bytes(text []byte) { _, _ = s.Write(text) }
