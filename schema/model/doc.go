// Package model holds a rule-based model apart from its notation: generators,
// energy patterns, expressions, and the rest of what a file declares.
//
// A model keeps the counting convention of the [Notation] that it was written
// in. What only that notation can say stays with each [Statement] as text, so
// that writing the model back loses nothing, and translating it can refuse.
package model
