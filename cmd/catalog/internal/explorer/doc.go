// Package explorer shows a catalogue in a browser. It only reads, and only through
// package query.
//
// Each view is a whole page at its own URL, rendered from the embedded templates.
// One small script opens trees and updates rates in place; all works without it.
package explorer
