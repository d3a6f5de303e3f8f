package web

import (
	"html/template"
	"slices"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine/diff"
)

var (
	changeListing = listing{noun: "change", size: 20, parameter: "changes"}
	tallyListing  = listing{noun: "changed generator", size: 20, parameter: "generators"}
	nameListing   = listing{noun: "changed name", size: 3}
)

// changes is how a version differs from another, but for what became of each refined rule.
type changes struct {
	*query.Diff
	Sections   []section
	Topic      diff.Topic // that of Listed, or empty for all
	Listed     list[diff.Change]
	Generators list[diff.GeneratorTally]
	Href       string // the page with all topics, if there is one
	in         *modelView
}

// section is a line of the summary.
type section struct {
	Topic  link
	Groups []group
}

// group is the declarations of a topic that changed in one way.
type group struct {
	view.DiffGroup
	Names list[string]
}

// changes lays out a diff that ends in v. It lists the changes of one topic or, if that is empty, of all.
func (v *modelView) changes(d *query.Diff, topic diff.Topic) *changes {
	listed := slices.DeleteFunc(slices.Clone(d.Changes), func(c diff.Change) bool {
		return topic != "" && c.Topic != topic
	})
	c := &changes{
		Diff:       d,
		Topic:      topic,
		Listed:     cut(v.lists, changeListing, listed),
		Generators: cut(v.lists, tallyListing, d.Summary.Generators),
		Href:       v.DiffFrom(d.Before, ""),
		in:         v,
	}
	for _, s := range d.Summary.Sections {
		groups := lists.Map(view.DiffGroups(s), func(g view.DiffGroup) group {
			return group{DiffGroup: g, Names: cut(v.lists, nameListing, g.Names)}
		})

		heading := link{Text: string(s.Topic), Href: v.DiffFrom(d.Before, s.Topic)}
		c.Sections = append(c.Sections, section{Topic: heading, Groups: groups})
	}
	return c
}

// Contact draws the changes to the contact graph. It is empty if there are none.
func (c *changes) Contact() template.HTML {
	if !c.Summary.Contact.Differs() {
		return ""
	}
	picture, err := view.DrawContactChanges(c.Summary.Contact)
	return c.in.inline("Changes to the contact graph", picture, err)
}
