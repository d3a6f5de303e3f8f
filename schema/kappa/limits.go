package kappa

// The limits keep any source within a few seconds and 1 GB.
const (
	maxDiagnostics = 50
	// maxParts bounds the agents, sites and terms of a model's text. A statement
	// counts as statementParts of them.
	maxParts       = 2_000_000
	statementParts = 4
	// maxCells bounds the sites of all patterns, mentioned or not.
	maxCells = 20_000_000
	// maxName bounds the length of a name without quotes.
	maxName = 200
	// maxSiteTypes bounds the sites of all signatures.
	maxSiteTypes = 100_000
	// maxDepth bounds the depth of an expression with its variables written out.
	maxDepth = 10_000
)
