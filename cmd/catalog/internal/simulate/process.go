package simulate

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"strings"
	"sync"
	"time"
)

// job is one run of an outside program.
type job struct {
	name     string // for messages
	folder   string
	env      []string // besides catalog's own
	progress Progress
	// line sees each line of output, and reports whether that was only progress. It may be nil.
	line func(text string) bool
	// table, if set, is a growing file whose rows start with the time.
	table string

	mutex   sync.Mutex
	pending []byte
	tail    []string
}

const (
	tailLines    = 15
	pollInterval = 200 * time.Millisecond
)

// run waits for the program. If ctx ends first, so does the program, with all that it started.
func (j *job) run(ctx context.Context, program string, args ...string) error {
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir, cmd.Env, cmd.Stdout, cmd.Stderr = j.folder, append(os.Environ(), j.env...), j, j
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
				return j.failure(err.Error())
			}
			return nil
		}
	}
}

// failure returns the error for a job that has ended.
func (j *job) failure(cause string) error {
	j.take(string(j.pending))
	return &FailedError{Program: j.name, Output: "    " + strings.Join(append(j.tail, cause), "\n    ")}
}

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
		j.take(string(line))
	}
}

func (j *job) take(line string) {
	if line = strings.TrimSpace(line); line != "" && (j.line == nil || !j.line(line)) {
		j.tail = append(j.tail[max(0, len(j.tail)+1-tailLines):], line)
	}
}

func (j *job) poll() {
	if now, ok := lastTime(j.table); ok {
		j.mutex.Lock()
		defer j.mutex.Unlock()
		j.progress(now, "")
	}
}

// lastTime returns the number that starts the last whole row of a file.
func lastTime(path string) (float64, bool) {
	const window = 1 << 16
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
	lines := strings.Split(string(end[:n]), "\n")
	if len(lines) < 3 {
		return 0, false
	}
	fields := strings.Fields(strings.ReplaceAll(lines[len(lines)-2], ",", " "))
	if len(fields) == 0 {
		return 0, false
	}
	now, err := parseNumber(fields[0])
	return now, err == nil
}
