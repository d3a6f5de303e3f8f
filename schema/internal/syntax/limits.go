package syntax

// MaxNesting is the deepest expression that a reader accepts.
const MaxNesting = 200
