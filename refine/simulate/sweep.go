package simulate

import (
	"context"
	"runtime"
	"sync"
)

// Runner runs one model under any setting, as a [Simulator] does. It is safe for concurrent use.
type Runner interface {
	Run(ctx context.Context, setting Setting, progress Progress) (*Course, error)
}

// Run is the result of one setting.
type Run struct {
	Index   int // among the settings of the sweep
	Setting Setting
	*Course
}

// mostWaiting bounds the values in the runs that wait for an earlier one. Past it, no run starts.
const mostWaiting = 1 << 22

// Sweep runs each setting, with a run on each core, and gives the runs to take in order. Calls of take never
// overlap. Sweep calls progress, unless it is nil, as each run starts; those calls may overlap.
//
// After a failure, of a run or of take, it starts no more runs. It still hands over those that finish, and
// returns the error of the first setting that failed.
func Sweep(ctx context.Context, runner Runner, settings []Setting, progress func(run int) Progress, take func(Run) error) error {
	s := &sweep{settings: settings, take: take, waiting: map[int]*Course{}, failedAt: len(settings)}
	s.changed.L = &s.mutex
	var group sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(settings)) {
		group.Go(func() {
			for i, found := s.next(); found; i, found = s.next() {
				report := Progress(func(float64, string) {})
				if progress != nil {
					report = progress(i)
				}
				course, err := runner.Run(ctx, settings[i], report)
				if err != nil && ctx.Err() == nil {
					err = naming(settings, i, err)
				}
				s.finish(i, course, err)
			}
		})
	}
	group.Wait()
	return s.err
}

// naming returns the error of a run with the values that tell it from the others.
func naming(settings []Setting, run int, err error) error {
	if varied := settings[run].Only(Varied(settings)); len(varied) > 0 {
		return Within("with "+varied.String(), err)
	}
	return err
}

type sweep struct {
	settings []Setting
	take     func(Run) error

	mutex          sync.Mutex
	changed        sync.Cond
	started, taken int
	waiting        map[int]*Course // nil for a run that failed
	waitingValues  int
	isTaking       bool
	cannotTake     bool
	failedAt       int
	err            error
}

// next returns the index of a setting to run, or reports that there is none.
func (s *sweep) next() (index int, found bool) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for s.waitingValues > mostWaiting {
		s.changed.Wait()
	}
	if s.err != nil || s.started == len(s.settings) {
		return 0, false
	}
	s.started++
	return s.started - 1, true
}

// finish records the end of a run, and hands over all whose turn has come, unless another worker is doing so.
func (s *sweep) finish(index int, course *Course, err error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.fail(index, err)
	s.waiting[index] = course
	s.waitingValues += course.size()
	if s.isTaking {
		return
	}
	s.isTaking = true
	for course, isDone := s.waiting[s.taken]; isDone; course, isDone = s.waiting[s.taken] {
		if course != nil && !s.cannotTake {
			s.handOver(Run{Index: s.taken, Setting: s.settings[s.taken], Course: course})
		}
		delete(s.waiting, s.taken)
		s.waitingValues -= course.size()
		s.taken++
		s.changed.Broadcast()
	}
	s.isTaking = false
}

// handOver calls take, and frees the mutex meanwhile.
func (s *sweep) handOver(run Run) {
	s.mutex.Unlock()
	err := s.take(run)
	s.mutex.Lock()
	s.cannotTake = err != nil
	s.fail(run.Index, err)
}

func (s *sweep) fail(index int, err error) {
	if err != nil && index < s.failedAt {
		s.failedAt, s.err = index, err
	}
}

// size returns the number of values in a course, which may be nil.
func (c *Course) size() int {
	if c == nil {
		return 0
	}
	return len(c.Times) * (len(c.Values) + 1)
}
