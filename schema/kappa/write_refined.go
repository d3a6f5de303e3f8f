package kappa

import (
	"io"
	"iter"
	"runtime"
	"sync"

	"github.com/catalog/catalog/schema/model"
)

// WriteRefined writes m without its energies and kinetics, and with rules(i) in
// place of its generator number i. It gives what Write gives for that plain model,
// without holding its rules: it ranges over several generators at once, and is done
// with each rule before it takes the next. The rules must have distinct names.
func WriteRefined(w io.Writer, m *model.Model, rules func(generator int) iter.Seq[*model.Rule]) error {
	plain := *m
	plain.Energies, plain.Kinetics = nil, nil
	return write(w, &plain, &refinedText{rules: rules})
}

// refinedText prints the rules of the generators a little ahead of the writer.
type refinedText struct {
	rules  func(generator int) iter.Seq[*model.Rule]
	queue  chan chan printed // in the order of generators
	spares sync.Pool         // of *[]byte
}

// printed is the text of the rules of one generator.
type printed struct {
	chunks []*[]byte
	err    error
}

// start returns a function that stops the work and waits for it.
func (t *refinedText) start(generators int, widths map[string]width, taken takenLabels) (stop func()) {
	t.queue = make(chan chan printed, 2*runtime.GOMAXPROCS(0))
	t.spares.New = func() any {
		chunk := make([]byte, 0, flushSize+flushSize/8)
		return &chunk
	}
	stopped := make(chan struct{})
	var workers sync.WaitGroup
	workers.Go(func() {
		for i := range generators {
			result := make(chan printed, 1)
			select {
			case t.queue <- result:
				workers.Go(func() { result <- t.print(i, widths, taken) })
			case <-stopped:
				return
			}
		}
	})
	return func() {
		close(stopped)
		workers.Wait()
	}
}

func (t *refinedText) print(generator int, widths map[string]width, taken takenLabels) printed {
	var result printed
	p := printer{widths: widths}
	var chunk *[]byte
	for r := range t.rules(generator) {
		if chunk == nil || len(*chunk) >= flushSize {
			chunk = t.spares.Get().(*[]byte)
			result.chunks, p.text = append(result.chunks, chunk), (*chunk)[:0]
		}
		name, _ := taken.choose(r, 0)
		p.comment(r.Comment)
		p.rule(name, r)
		if p.put("\n"); p.problem != "" {
			return printed{err: p.refusal(r.Pos)}
		}
		*chunk = p.text
	}
	return result
}

// writeNext writes the rules of the next generator.
func (t *refinedText) writeNext(w *writer) {
	result := <-<-t.queue
	w.err = result.err
	for _, chunk := range result.chunks {
		if w.begin(); len(w.text)+len(*chunk) < flushSize {
			w.text = append(w.text, *chunk...)
		} else if w.flush(); w.err == nil {
			_, w.err = w.to.Write(*chunk)
		}
		t.spares.Put(chunk)
	}
}
