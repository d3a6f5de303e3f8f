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
	// Indexes are made first. Package store then changes the data.
	Indexes []Index
}

// An Index is a range index on one property. Any index of that shape serves, whatever its name.
type Index struct {
	Name     string // the one that catalog gives it, unless another has that
	OnEdges  bool
	Label    string // of the nodes, or the type of the edges
	Property string
	// Unique is true if a constraint owns the index, and keeps the values distinct.
	Unique bool
}

// Migrations returns the steps from a format up to Format, in order.
func Migrations(from int) []Migration {
	all := []Migration{{
		To: 1,
		Indexes: []Index{
			{Name: "catalog_node_key", Label: "CatalogNode", Property: "key", Unique: true},
			{Name: "catalog_weighs_name_key", OnEdges: true, Label: string(Weighs), Property: "nameKey"},
		},
	}, {
		To: 2,
		Indexes: []Index{
			{Name: "catalog_observes_name_key", OnEdges: true, Label: string(Observes), Property: "nameKey"},
			{Name: "catalog_agent_type_name", Label: string(AgentType), Property: "name"},
		},
	}}
	return all[min(max(from, 0), len(all)):]
}
