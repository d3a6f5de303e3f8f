package schema

// A Label is the kind of a node. Each node of a catalogue has one, and CatalogNode too,
// which no other node has. That has the only index of nodes, on "key", so a statement
// that starts from it never meets other data.
type Label string

// The kinds of node.
const (
	Catalogue    Label = "Catalogue"
	Model        Label = "Model"
	Version      Label = "Version"
	Source       Label = "Source"
	ContactGraph Label = "ContactGraph"
	AgentType    Label = "AgentType"
	SiteType     Label = "SiteType"
	Pattern      Label = "Pattern"
	Generator    Label = "Generator"
	Refinement   Label = "Refinement"
	Extension    Label = "Extension"
	Rule         Label = "Rule"
)

// A Relationship is the type of an edge.
type Relationship string

// The types of edge.
const (
	HasVersion Relationship = "HAS_VERSION"
	Follows    Relationship = "FOLLOWS"
	ReadFrom   Relationship = "READ_FROM"
	TypedBy    Relationship = "TYPED_BY"
	HasAgent   Relationship = "HAS_AGENT"
	HasSite    Relationship = "HAS_SITE"
	Binds      Relationship = "BINDS"
	Weighs     Relationship = "WEIGHS"
	Uses       Relationship = "USES"
	Of         Relationship = "OF"
	Anchors    Relationship = "ANCHORS"
	Identity   Relationship = "IDENTITY"
	Mature     Relationship = "MATURE"
	PrefixOf   Relationship = "PREFIX_OF"
	Yields     Relationship = "YIELDS"
	Covers     Relationship = "COVERS"
	Consumes   Relationship = "CONSUMES"
	Produces   Relationship = "PRODUCES"
)

// A Type is the Cypher type of a property.
type Type string

// The types that properties have.
const (
	String   Type = "STRING"
	Integer  Type = "INTEGER"
	Boolean  Type = "BOOLEAN"
	Strings  Type = "LIST<STRING>"
	Integers Type = "LIST<INTEGER>"
	Time     Type = "ZONED DATETIME"
)

// A Property is a value that every node or edge of its kind has.
type Property struct {
	Name string
	Type Type
}

// A NodeKind describes the nodes of one label. Each has "key" besides its Properties.
type NodeKind struct {
	Label      Label
	Properties []Property
}

// An EdgeKind describes the edges of one type.
type EdgeKind struct {
	Relationship Relationship
	From         []Label
	To           Label
	Properties   []Property
}

// Nodes returns every kind of node in the current format.
func Nodes() []NodeKind {
	return []NodeKind{
		{Catalogue, []Property{{"format", Integer}}},
		{Model, []Property{{"name", String}, {"latest", Integer}, {"issued", Integer}}},
		{Version, []Property{
			{"model", String}, {"number", Integer}, {"message", String}, {"created", Time}, {"notation", String},
			{"digest", String}, {"generators", Integer}, {"patterns", Integer}, {"mature", Integer}, {"rules", Integer},
			{"reused", Integer}, {"resumed", Integer}, {"computed", Integer},
		}},
		{Source, []Property{{"text", String}}},
		{ContactGraph, nil},
		{AgentType, []Property{{"name", String}}},
		{SiteType, []Property{{"agent", String}, {"name", String}, {"label", String}, {"states", Strings}}},
		{Pattern, []Property{{"text", String}, {"automorphisms", Integer}}},
		{Generator, []Property{{"left", String}, {"right", String}}},
		{Refinement, []Property{{"policy", String}, {"mature", Integer}, {"rules", Integer}}},
		{Extension, []Property{{"left", String}, {"right", String}}},
		{Rule, []Property{{"left", String}, {"right", String}, {"images", Integer}}},
	}
}

// Edges returns every kind of edge in the current format.
func Edges() []EdgeKind {
	return []EdgeKind{
		{HasVersion, []Label{Model}, Version, nil},
		{Follows, []Label{Version}, Version, nil},
		{ReadFrom, []Label{Version}, Source, []Property{{"position", Integer}, {"name", String}}},
		{TypedBy, []Label{Version}, ContactGraph, nil},
		{HasAgent, []Label{ContactGraph}, AgentType, nil},
		{HasSite, []Label{AgentType}, SiteType, nil},
		{Binds, []Label{SiteType}, SiteType, nil},
		{Weighs, []Label{Version}, Pattern, []Property{
			{"position", Integer}, {"name", String}, {"nameKey", String}, {"cost", String}, {"linear", Boolean}, {"per", Integer},
		}},
		{Uses, []Label{Version}, Refinement, []Property{
			{"position", Integer}, {"name", String}, {"phi", String}, {"ea", String}, {"order", Integers},
		}},
		{Of, []Label{Refinement}, Generator, nil},
		{Anchors, []Label{Refinement}, Pattern, nil},
		{Identity, []Label{Generator}, Extension, nil},
		{Mature, []Label{Refinement}, Extension, nil},
		{PrefixOf, []Label{Extension}, Extension, []Property{{"revealed", String}, {"askedBy", String}, {"refinements", Strings}}},
		{Yields, []Label{Refinement}, Rule, nil},
		{Covers, []Label{Rule}, Extension, []Property{{"refinements", Strings}}},
		{Consumes, []Label{Rule, Extension}, Pattern, []Property{{"count", Integer}}},
		{Produces, []Label{Rule, Extension}, Pattern, []Property{{"count", Integer}}},
	}
}
