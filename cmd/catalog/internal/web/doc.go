// Package web shows a catalogue in a browser. It only reads, and only through
// package query.
//
// Each view is a whole page at its own URL, rendered on the server. One small script opens
// trees and updates rates in place; everything works without it.
//
// [NewExplorer] returns the site. A request passes the check of its host (guard.go) and goes to
// the method of [request] that [routes] names. If the URL names a version, that is opened
// first, as a [versionView]. The method asks the catalogue, and calls [show] with the name
// of a template and its data. An error that it returns becomes a page too (failure.go).
//
// What is slow, such as an audit, is worked out in the background and kept in a [memo].
//
// To add a view, write such a method, add it to routes, and define its template in the
// folder templates. Templates escape users' text; only pictures and the function breakable make HTML.
package web
