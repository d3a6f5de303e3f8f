package bngl

import (
	"strconv"

	"github.com/catalog/catalog/schema/internal/syntax"
	"github.com/catalog/catalog/schema/model"
)

// printer appends BNGL to a text. Its buffers are reused from rule to rule, so that
// writing a large model allocates little.
type printer struct {
	// Write makes an error of what it refuses. The Format functions, for display, ignore that.
	syntax.Printer
	// spell, if set, gives the text of a variable or of a count.
	spell func(*model.Expr) string

	openBonds []openBond // of the complex that is being written
	lastLabel int        // the highest bond label in that complex
	tagged    []bool     // by agent of the rule that is being written; empty if none is tagged
	order     [2][]int   // the agents of each side of that rule, in the order of writing
}

func (p *printer) putInt(n int) { p.Text = strconv.AppendInt(p.Text, int64(n), 10) }
