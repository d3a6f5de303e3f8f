package netfree

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"strings"
	"sync"
	"time"

	"github.com/catalog/catalog/refine/simulate"
)

// job is one run of an outside program. Progress comes from the program's output, or from
// polling the table that it writes.
type job struct {
	name     string // for messages
	folder   string
	env      []string // besides catalog's own
	progress simulate.Progress
	// isProgress, if set, is called with each line of output. A line for which it returns
	// true is left out of error messages.
	isProgress func(line string) bool
	// table, if set, is a growing file whose rows start with the time.
	table string

	mutex   sync.Mutex // guards what follows, and keeps calls of progress from overlapping
	pending []byte     // the output since the last newline
	tail    []string   // the last tailLines lines of output
}

const (
	tailLines    = 500
	pollInterval = 200 * time.Millisecond
)

// run runs the program and waits for it. If ctx ends first, so does the program, with all
// that it started.
func (j *job) run(ctx context.Context, program string, args ...string) error {
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir = j.folder
	cmd.Env = append(os.Environ(), j.env...)
	cmd.Stdout = j
	cmd.Stderr = j
	cmd.WaitDelay = time.Second
	endWithChildren(cmd)
	done := make(chan error)
	go func() { done <- cmd.Run() }()
	ticker := time.NewTicker(pollInterval)
	defer ticker.Stop()
	for {
		select {
		case <-ticker.C:
			j.poll()
		case err := <-done:
			if ctx.Err() != nil {
				return ctx.Err()
			}
			if err != nil {
				return j.failure("It stopped with " + err.Error() + ".")
			}
			return nil
		}
	}
}

// failure returns the error for a job that has ended. It gives cause unless the program gave
// a reason of its own.
func (j *job) failure(cause string) error {
	j.addLine(string(j.pending))
	j.pending = nil
	return failed(j.name, j.tail, cause)
}

// Write takes the program's output, and splits it into lines.
func (j *job) Write(data []byte) (int, error) {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	j.pending = append(j.pending, data...)
	for {
		line, rest, found := bytes.Cut(j.pending, []byte("\n"))
		if !found {
			return len(data), nil
		}
		j.pending = rest
		j.addLine(string(line))
	}
}

// addLine keeps a line of output in the tail, unless it is blank or only shows progress.
func (j *job) addLine(line string) {
	line = strings.TrimSpace(line)
	if line == "" {
		return
	}
	if j.isProgress != nil && j.isProgress(line) {
		return
	}
	j.tail = append(j.tail, line)
	if len(j.tail) > tailLines {
		j.tail = j.tail[1:]
	}
}

// poll reports the time that the table has reached, if it has a row yet.
func (j *job) poll() {
	if now, ok := lastTime(j.table); ok {
		j.mutex.Lock()
		defer j.mutex.Unlock()
		j.progress(now, "")
	}
}

// lastTime returns the number that starts the last whole row of a file, if there is one.
func lastTime(path string) (float64, bool) {
	const window = 1 << 16 // how many bytes to read from the end
	file, err := os.Open(path)
	if err != nil {
		return 0, false
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return 0, false
	}
	end := make([]byte, min(info.Size(), window))
	n, _ := file.ReadAt(end, info.Size()-int64(len(end)))
	// The window may cut the first line short, and the last may be half written.
	lines := strings.Split(string(end[:n]), "\n")
	if len(lines) < 3 {
		return 0, false
	}
	row := lines[len(lines)-2]
	fields := strings.Fields(strings.ReplaceAll(row, ",", " "))
	if len(fields) == 0 {
		return 0, false
	}
	now, err := parseNumber(fields[0])
	return now, err == nil
}
