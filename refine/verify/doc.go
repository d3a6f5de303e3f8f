// Package verify checks plain rules against the energy model that they claim to
// follow. It shares no logic with the refiner: it builds concrete mixtures, fires
// the generators and the rules in them, and counts the energy patterns in the
// whole mixture before and after.
//
// It is a test and not a proof. A [Report] says what was covered, and gives the
// smallest mixture found for each thing that is wrong.
package verify
