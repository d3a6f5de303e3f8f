package kappa

import (
	"io"
	"iter"
	"runtime"
	"sync"

	"github.com/catalog/catalog/schema/model"
)

// WriteRefined writes m without its energies and kinetics, and with rules(i) in
// place of its generator number i. It gives what [Write] gives for that plain model,
// without holding its rules in memory.
//
// It calls rules, and ranges over the results, from several goroutines at once. It keeps
// no yielded rule, so a sequence may reuse one. The rules must have distinct names.
func WriteRefined(w io.Writer, m *model.Model, rules func(generator int) iter.Seq[*model.Rule]) error {
	plain := *m
	plain.Energies, plain.Kinetics = nil, nil
	return write(w, &plain, &refinedText{rules: rules})
}

// refinedText is an ordered pipeline. Each generator's rules are printed by a goroutine
// of their own, and the writer takes the texts in the order of the generators. The
// capacity of the queue bounds how far printing runs ahead, and so the memory in use.
type refinedText struct {
	rules   func(generator int) iter.Seq[*model.Rule]
	queue   chan chan printed // where each generator's text will arrive
	buffers sync.Pool         // chunks that have been written, as *[]byte
}

// printed is the text of the rules of one generator.
type printed struct {
	chunks []*[]byte
	err    error
}

// start begins to print. It returns a function that stops the work and waits for it.
// Neither map may change until then.
func (t *refinedText) start(generators int, widths map[string]width, taken takenLabels) (stop func()) {
	t.queue = make(chan chan printed, 2*runtime.GOMAXPROCS(0))
	t.buffers.New = func() any {
		chunk := make([]byte, 0, bufferSize+bufferSize/8)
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

// print prints the rules of one generator, in chunks of about bufferSize bytes.
func (t *refinedText) print(generator int, widths map[string]width, taken takenLabels) printed {
	var result printed
	p := printer{widths: widths}
	var chunk *[]byte
	for r := range t.rules(generator) {
		if chunk == nil || len(*chunk) >= bufferSize {
			chunk = t.buffers.Get().(*[]byte)
			result.chunks = append(result.chunks, chunk)
			p.Text = (*chunk)[:0]
		}
		name, _ := taken.choose(r, 0)
		p.Comment("//", r.Comment)
		p.rule(name, r)
		p.Put("\n")
		if p.Refused != "" {
			return printed{err: p.refusal(r.Pos)}
		}
		*chunk = p.Text
	}
	return result
}

// writeNext waits for the rules of the next generator, and writes them.
func (t *refinedText) writeNext(w *writer) {
	pending := <-t.queue
	result := <-pending
	w.err = result.err
	for _, chunk := range result.chunks {
		w.begin()
		w.send(*chunk)
		t.buffers.Put(chunk)
	}
}
