package cli

import (
	"bufio"
	"compress/gzip"
	"fmt"
	"io"
	"os"

	urfave "github.com/urfave/cli/v2"
)

const gzipMagic = "\x1f\x8b"

// WithDump calls use with the dump at path, in a form that can be read more than once.
// A pipe, "-" or a file compressed by gzip is first copied to a plain temporary file.
// Use must seek to the start before it reads.
func WithDump(c *urfave.Context, path string, use func(io.ReadSeeker) error) error {
	input, err := openInput(c, path, "dump")
	if err != nil {
		return err
	}
	defer input.Close()
	stream := bufio.NewReader(input)
	if file, isFile := input.(*os.File); isFile && isRegular(path) && !isGzipped(stream) {
		return use(file)
	}
	temporary, err := os.CreateTemp("", "catalog-restore-")
	if err != nil {
		return err
	}
	defer os.Remove(temporary.Name())
	defer temporary.Close()
	if err := copyUncompressed(interruptible(c.Context, temporary), stream); err != nil {
		return fmt.Errorf("cannot read %s, so nothing was restored: %w", path, err)
	}
	return use(temporary)
}

func copyUncompressed(w io.Writer, stream *bufio.Reader) error {
	plain, err := uncompressed(stream)
	if err != nil {
		return err
	}
	_, err = io.Copy(w, plain)
	return err
}

func uncompressed(stream *bufio.Reader) (io.Reader, error) {
	if isGzipped(stream) {
		return gzip.NewReader(stream)
	}
	return stream, nil
}

func isGzipped(stream *bufio.Reader) bool {
	start, _ := stream.Peek(len(gzipMagic))
	return string(start) == gzipMagic
}
