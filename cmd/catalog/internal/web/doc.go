// Package web shows models as HTML, in two ways. [NewExplorer] serves a catalogue as a site, which
// only reads. [Report.Write] writes one page that stands alone.
//
// # Page parts
//
// Both are made of the same parts. A part is a Go value in one file, with its templates in the file
// of the same name in the folder templates.
//
//	overview.go      the contact graph and the size of the model
//	patterns.go      energy patterns
//	observables.go   observables
//	parameters.go    parameters, functions, compartments and initial amounts
//	written_rule.go  generators, kinetic rules and plain rules, as a notation writes them
//	refined_rule.go  a refined rule, with the rates that export gives it
//	rule_table.go    the table of a generator's rules
//	lineage.go       the steps from a generator to a rule
//	audit.go         the findings of an audit
//	diff.go          the changes between two versions
//
// No part works out a rate. They show what the commands print: [refine.Plan.PlainRules],
// [view.Findings] and [diff.Result].
//
// Each part belongs to a [modelView], which holds the two things in which the explorer and the report
// differ. Its [links] lead to other pages, or nowhere. Its [cutter] takes one page of each list, or
// the first items. Templates call the methods that draw, so only what is shown is drawn. They escape
// users' text: only pictures and the function breakable make HTML.
//
// # The explorer
//
// Each view is a whole page at its own URL, rendered on the server. One small script opens
// trees and updates rates in place; everything works without it.
//
// Its files start with "explorer", as those of the report start with "report". A request passes the
// checks of its host and its token, and goes to the method of [request] that [routes] names. That method
// asks the catalogue, and calls [show] with a template and its data. An error that it returns becomes a
// page too. What is slow, such as an audit, is kept in a [memo].
package web
