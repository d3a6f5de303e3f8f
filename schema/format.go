package schema

import "fmt"

// Format is the newest format of catalogue that this release knows, and the one it writes.
const Format = 2

// KineticFormat is the first format that has kinetic rules and observables, and indexes them and agents.
const KineticFormat = 2

// FormatQuery returns the format of the catalogue in one row, or no row if the
// database holds none.
const FormatQuery = "MATCH (c:CatalogNode {key: 'catalogue'}) RETURN c.format AS format"

// A FormatError reports a catalogue or a dump that a later release wrote.
type FormatError struct {
	Found int
}

func (e *FormatError) Error() string {
	return fmt.Sprintf("the catalogue has format %d, and this catalog knows formats up to %d: "+
		"upgrade catalog; nothing was changed", e.Found, Format)
}

// CheckFormat returns a *FormatError if the format is newer than this release knows.
func CheckFormat(format int) error {
	if format > Format {
		return &FormatError{Found: format}
	}
	return nil
}

// A Migration takes a catalogue from the format before To. Format 0 is no catalogue.
type Migration struct {
	To int
	// Schema statements run first, each by itself. They must be safe to run again. Package
	// store then changes the data.
	Schema []string
}

// Migrations returns the steps from a format up to Format, in order.
func Migrations(from int) []Migration {
	all := []Migration{{
		To: 1,
		Schema: []string{
			"CREATE CONSTRAINT catalog_node_key IF NOT EXISTS FOR (n:CatalogNode) REQUIRE n.key IS UNIQUE",
			"CREATE INDEX catalog_weighs_name_key IF NOT EXISTS FOR ()-[w:WEIGHS]-() ON (w.nameKey)",
			"CALL db.awaitIndex('catalog_weighs_name_key')",
		},
	}, {
		To: 2,
		Schema: []string{
			"CREATE INDEX catalog_observes_name_key IF NOT EXISTS FOR ()-[o:OBSERVES]-() ON (o.nameKey)",
			"CREATE INDEX catalog_agent_type_name IF NOT EXISTS FOR (a:AgentType) ON (a.name)",
			"CALL db.awaitIndex('catalog_observes_name_key')",
			"CALL db.awaitIndex('catalog_agent_type_name')",
		},
	}}
	return all[min(max(from, 0), len(all)):]
}
