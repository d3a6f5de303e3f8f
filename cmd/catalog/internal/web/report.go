package web

import (
	"bufio"
	"cmp"
	"context"
	_ "embed"
	"html/template"
	"io"
	"path/filepath"
	"slices"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
)

// Report is what it takes to write one page of HTML about a model, to send to a colleague or to print.
type Report struct {
	Name    string
	Model   *model.Model
	Program string // the name and release of the program that writes the report

	// Files are the paths of a model that was read from files. The page shows no folder.
	Files []string
	// Version is set for a stored model, and Since if that has an earlier version.
	Version *query.Version
	Since   *query.Diff
	// Settings are the values that were given to variables, as NAME=VALUE. Model has them.
	Settings []string

	// Plan must have been made with [refine.Options.Steps]. If it is nil, NotRefined says why.
	Plan       *refine.Plan
	NotRefined error

	Audit     *view.Findings
	Tolerance float64 // of the audit

	// Limit bounds each list. Zero means [DefaultLimit].
	Limit int
}

//go:embed report.css
var reportStyle string

// reportPage is all that the template shows.
type reportPage struct {
	*Report
	Style       template.CSS
	Overview    overview
	Changes     *changes
	Patterns    list[energyPattern]
	Generators  list[reportedGenerator]
	Kinetic     list[ruleCard]
	Findings    *findings
	Observables list[observable]
	Parameters  parameters
	// Refusal says why the generators have no rules, if they have none.
	Refusal, Warnings list[note]
	Omissions         []string
}

// Write writes the page. It stands alone: its style and pictures are in it, it has no script, and
// its content security policy forbids any request. Each list says how much of it is left out.
func (r *Report) Write(ctx context.Context, w io.Writer) error {
	lists := newBounds(r.Limit)
	v := newModelView(r.Model, r.Plan, links{}, lists)
	page := reportPage{Report: r, Style: template.CSS(style + reportStyle)}
	warnings := r.Model.Warnings
	if r.Plan == nil {
		page.Overview = v.overview(0, 0)
		page.Refusal = cut(lists, listing{noun: "error"}, v.notes(r.NotRefined))
	} else {
		page.Overview = v.overview(r.Plan.Counts())
		warnings = slices.Concat(warnings, r.Plan.Warnings, r.Plan.CheckRates(v.env))
	}
	page.Warnings = convertList(cut(lists, listing{noun: "warning"}, warnings), v.note)
	if r.Since != nil {
		page.Changes = v.changes(r.Since, "")
	}
	page.Patterns = cut(lists, patternListing, v.patterns())
	var err error
	if page.Generators, err = reportGenerators(ctx, v, lists); err != nil {
		return err
	}
	page.Kinetic = convertList(cut(lists, listing{noun: "kinetic rule"}, v.kineticRules()), kineticCard)
	// The constraints that fail come first, so they are the ones drawn.
	page.Findings = v.findings(r.Audit, func(c view.Constraint) bool { return c.Number <= lists.scaled(maxCycles) })
	lists.omit(len(page.Findings.Others.Items), "cycle picture")
	page.Observables = cut(lists, observableListing, v.observables())
	page.Parameters = v.parameters()
	page.Omissions = lists.omissions()

	buffered := bufio.NewWriter(w)
	if err := templates().ExecuteTemplate(buffered, "report", page); err != nil {
		return err
	}
	return buffered.Flush()
}

// FileNames has the names of the files, without their folders.
func (p reportPage) FileNames() []string {
	return lists.Map(p.Files, func(path string) string {
		if path == "-" {
			return "standard input"
		}
		return filepath.Base(path)
	})
}

// DefaultLimit is the most items of one list that a report shows, unless it is given another limit.
const DefaultLimit = 200

// The bounds at the default limit. A higher limit raises them in proportion.
const (
	maxDrawn  = 400  // refined rules, in all generators together
	maxCycles = 20   // that are drawn
	maxRanked = 5000 // the rules of one generator among which the plainest are sought
)

// bounds is the cutter of a report. It takes the first items of each list, and remembers what it leaves out.
type bounds struct {
	limit   int
	omitted []size // in the order in which each noun was first cut
}

func newBounds(limit int) *bounds { return &bounds{limit: cmp.Or(limit, DefaultLimit)} }

func (b *bounds) cut(l listing, total int) pager {
	shown := min(total, b.limit)
	b.omit(total-shown, l.noun)
	return pager{First: 1, Last: shown, Total: total}
}

// scaled raises a bound in proportion to the limit.
func (b *bounds) scaled(bound int) int {
	const most = 1 << 20 // against overflow
	return max(bound, bound*min(b.limit, most)/DefaultLimit)
}

// omit records that the page lacks some things.
func (b *bounds) omit(count int, noun string) {
	if i := slices.IndexFunc(b.omitted, func(s size) bool { return s.Noun == noun }); i >= 0 {
		b.omitted[i].Count += count
	} else if count > 0 {
		b.omitted = append(b.omitted, size{Count: count, Noun: noun})
	}
}

// omissions lists all that the page lacks, as in "12 refined rules".
func (b *bounds) omissions() []string {
	return lists.Map(b.omitted, func(s size) string { return count(s.Count, s.Noun) })
}

// drawnPerGenerator returns the most rules that each generator may have drawn, so that the small
// generators are whole and the large ones share what is left.
func (b *bounds) drawnPerGenerator(uses []refine.Use) int {
	sizes := lists.Map(uses, func(use refine.Use) int { return min(len(use.Refinement.Rules), b.limit) })
	slices.Sort(sizes)
	left := b.scaled(maxDrawn)
	for i, size := range sizes {
		if share := left / (len(sizes) - i); size > share {
			return share
		}
		left -= size
	}
	return b.limit
}

// shortlist returns the rules that are ranked: those that change the fewest patterns. Ranking a
// context costs far more than refining it, and the page has room for few.
func (b *bounds) shortlist(rules []refine.Rule) []refine.Rule {
	most := b.scaled(maxRanked)
	if len(rules) <= most {
		return rules
	}
	byChanges := func(x, y refine.Rule) int { return len(x.Balance) - len(y.Balance) }
	return slices.SortedStableFunc(slices.Values(rules), byChanges)[:most]
}
