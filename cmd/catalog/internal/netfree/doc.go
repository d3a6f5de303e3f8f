// Package netfree has KaSim or NFsim run a plain model, for simulate --method nf. It simulates nothing itself.
//
// [Find] locates the [Simulator] of a notation, and a [Runner] starts it for each setting of a sweep, in a
// temporary folder. The files kasim.go and nfsim.go write a simulator's input and read its output. Programs
// start through process.go, which follows their progress and ends them, with their children, if the context
// is cancelled; failure.go finds the cause in their logs.
//
// The package serves that command alone, so its remedies name the command's flags.
package netfree
