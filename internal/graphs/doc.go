// Package graphs holds the operations on site graphs that several packages need.
//
//   - An [Action] says what a rule changes.
//   - [Split], [SplitState] and [SplitLink] divide a pattern by the cases of one site.
//   - [IsOpen], [MayBind] and [TypesBehind] bound what a pattern does not show.
package graphs
