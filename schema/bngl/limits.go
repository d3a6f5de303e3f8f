package bngl

// The limits keep the time and memory of reading in step with the size of the file.
const (
	maxErrors = 25
	// maxItems bounds the molecules, sites and terms of a model, with a surcharge for
	// those that are dear to hold or to check.
	maxItems         = 3_000_000
	itemsInStatement = 8
	maxSites         = 1000 // of one molecule type
	maxRepeats       = 64   // of one site name
	maxDefinitions   = 10_000
)
