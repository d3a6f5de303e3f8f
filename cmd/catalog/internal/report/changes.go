package report

import (
	"html/template"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/cmd/catalog/internal/web"
	"github.com/catalog/catalog/refine/diff"
)

// changesSection is what changed since the version before.
type changesSection struct {
	Same       bool
	Summary    []changed
	Contact    template.HTML // empty if the contact graph is as it was
	Rules      diff.Tally
	Generators list[diff.GeneratorTally]
	Details    list[diff.Change]
}

// changed names the declarations of one topic to which one thing happened.
type changed struct {
	Topic diff.Topic
	What  string
	Names list[string]
}

func (b *builder) changes() *changesSection {
	if b.Since == nil {
		return nil
	}
	d := b.Since.Diff
	section := &changesSection{
		Same:       len(d.Changes) == 0 && len(d.Rules) == 0,
		Rules:      d.Summary.Rules,
		Generators: first(b.bounds, "changed generator", d.Summary.Generators, same),
		Details:    first(b.bounds, "change", d.Changes, same),
	}
	if d.Summary.Contact.Differs() {
		picture, err := view.DrawContactChanges(d.Summary.Contact)
		section.Contact = web.Picture("Changes to the contact graph", picture, err)
	}
	for _, s := range d.Summary.Sections {
		add := func(what string, names []string) {
			if len(names) > 0 {
				shown := first(b.bounds, "changed name", names, same)
				section.Summary = append(section.Summary, changed{Topic: s.Topic, What: what, Names: shown})
			}
		}
		add("added", s.Added)
		add("removed", s.Removed)
		add("redefined", s.Redefined)
		add(cli.Revalued(s.Topic), s.Revalued)
		add("renamed", s.Renamed)
	}
	return section
}
