package peers

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	_ "embed"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
	"unicode"
)

//go:embed session.py
var sessionScript string

// A Job asks a solver for the course of a network from time 0.
type Job struct {
	Names []string  `json:"names"` // of the groups, functions or parameters to report
	Times []float64 `json:"times"` // of the samples; they rise from 0
	Rtol  float64   `json:"rtol"`
	Atol  float64   `json:"atol"`
	// Steps is the most between two samples, which bngsim ignores. Limit is the most seconds on the clock.
	Steps int     `json:"steps"`
	Limit float64 `json:"limit"`
	Kind  JobKind `json:"kind"`

	// The rest are for bngsim alone.
	Compiled     bool                 `json:"compiled"`      // it compiles the equations to machine code first
	LinearSolver string               `json:"linear_solver"` // "dense", "sparse", or "" for its own choice
	Settings     []map[string]float64 `json:"settings"`      // those of a Batch
	Replicates   int                  `json:"replicates"`    // how many
	// ScalesAtol lets it tighten Atol for small amounts, as it does by default.
	ScalesAtol bool `json:"scales_atol,omitempty"`
}

// JobKind says what a [Job] asks for.
type JobKind string

// The kinds. All but the first two are for bngsim alone.
const (
	// Course integrates the ODEs once.
	Course JobKind = "course"
	// Stages is Course for ODEs that do not read the time. It starts anew at each sample, and gives
	// the samples that it reached if one fails.
	Stages JobKind = "stages"
	// Steady gives one row, at the steady state. It is sought until the last of the times.
	Steady JobKind = "steady"
	// Batch integrates the ODEs under each setting, and gives the last row of each run.
	Batch JobKind = "batch"
	// Replicates does likewise by Gillespie's method, with a seed for each run.
	Replicates JobKind = "replicates"
)

// A Solution is the answer to a [Job].
type Solution struct {
	Plot
	// Seconds is the processor time of the solve alone, without reading or compiling the network.
	// That of run_network is not measured.
	Seconds float64
}

// A Session is a solver in one Python process, for many jobs. It is not safe for concurrent use.
type Session struct {
	Program string
	// Cache, unless it is empty, is a folder that keeps each answer, refusals too, for the same job
	// on the same network.
	Cache string

	owner    testing.TB
	packages string
	file     string // where the solver reads a network
	process  *exec.Cmd
	requests io.Writer
	replies  *bufio.Reader
	messages bytes.Buffer
}

// StartBngsim returns a session of bngsim, whose networks are .net files. It ends with the test.
func StartBngsim(t testing.TB) *Session {
	t.Helper()
	return newSession(t, "bngsim", Bngsim(t))
}

// StartRoadRunner returns a session of libRoadRunner, whose networks are SBML. It ends with the test.
func StartRoadRunner(t testing.TB) *Session {
	t.Helper()
	return newSession(t, "libRoadRunner", roadRunner(t))
}

// StartRunNetwork returns a session of BioNetGen's run_network, with the iterative linear solver that lets it
// finish the largest networks. It does only a [Course] at even times. It ends with the test.
func StartRunNetwork(t testing.TB) *Session {
	t.Helper()
	return newSession(t, "run_network", BioNetGen(t))
}

func newSession(t testing.TB, program, packages string) *Session {
	s := &Session{Program: program, owner: t, packages: packages, file: filepath.Join(t.TempDir(), "network")}
	t.Cleanup(s.stop)
	return s
}

// reply is a line that the Python process writes.
type reply struct {
	Table   string  `json:"table"`
	Seconds float64 `json:"seconds"`
	Error   string  `json:"error"`
}

// EvenTimes returns 0, and then so many points up to until.
func EvenTimes(until float64, points int) []float64 {
	times := make([]float64, points)
	for i := range times {
		times[i] = until * float64(i) / float64(points)
	}
	return append(times, until)
}

// Solve does a job on the text of a network. The error is a [*RefusedError].
func (s *Session) Solve(t testing.TB, network []byte, job Job) (Solution, error) {
	t.Helper()
	request, err := json.Marshal(job)
	if err != nil {
		t.Fatal(err)
	}
	var answer reply
	if err := json.Unmarshal(s.recall(t, network, request, job.Limit), &answer); err != nil {
		t.Fatal(err)
	}
	if answer.Error != "" {
		return Solution{Seconds: answer.Seconds}, &RefusedError{Program: s.Program, Output: answer.Error}
	}
	plot, err := parsePlot(s.Program, answer.Table, unicode.IsSpace)
	if err != nil {
		t.Fatal(err)
	}
	return Solution{Plot: plot, Seconds: answer.Seconds}, nil
}

// recall returns the reply to a request, from the cache if it is there.
func (s *Session) recall(t testing.TB, network, request []byte, limit float64) []byte {
	t.Helper()
	if s.Cache == "" {
		return s.ask(t, network, request, limit)
	}
	path := filepath.Join(s.Cache, fmt.Sprintf("%s-%.12x-%.8x", filepath.Base(s.packages), sha256.Sum256(network), sha256.Sum256(request)))
	if line, err := os.ReadFile(path); err == nil && json.Valid(line) {
		return line
	}
	line := s.ask(t, network, request, limit)
	if err := os.WriteFile(path, line, 0o644); err != nil {
		t.Fatal(err)
	}
	return line
}

// ask returns the reply to a request. A process that dies, or overruns the limit, makes way for a new one.
func (s *Session) ask(t testing.TB, network, request []byte, limit float64) []byte {
	t.Helper()
	if err := os.WriteFile(s.file, network, 0o644); err != nil {
		t.Fatal(err)
	}
	if s.process == nil {
		s.start(t)
	}
	const grace = 30 // seconds, to load the solver and the network
	process := s.process.Process
	defer time.AfterFunc(time.Duration(limit+grace)*time.Second, func() { _ = process.Kill() }).Stop()
	_, _ = fmt.Fprintf(s.requests, "%s\n", request) // if this fails, so does the read
	line, err := s.replies.ReadBytes('\n')
	if err == nil {
		return line
	}
	s.stop()
	const tailSize = 1000
	said := s.messages.Bytes()
	line, err = json.Marshal(reply{Error: "it died, or ran out of time\n" + string(said[max(0, len(said)-tailSize):])})
	if err != nil {
		t.Fatal(err)
	}
	return line
}

func (s *Session) start(t testing.TB) {
	t.Helper()
	cmd := script(s.owner, s.packages, sessionScript, s.Program, s.file)
	// Idle threads of the linear algebra spin, which would count as the solver's processor time.
	cmd.Env = append(cmd.Env, "OPENBLAS_NUM_THREADS=1", "OMP_NUM_THREADS=1")
	s.messages.Reset()
	cmd.Stderr = &s.messages
	requests, err := cmd.StdinPipe()
	if err != nil {
		t.Fatal(err)
	}
	replies, err := cmd.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	s.process, s.requests, s.replies = cmd, requests, bufio.NewReader(replies)
}

func (s *Session) stop() {
	if s.process == nil {
		return
	}
	_ = s.process.Process.Kill()
	_ = s.process.Wait()
	s.process = nil
}
