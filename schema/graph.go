package schema

// A Label is the kind of a node. Each node of a catalogue has one of these, and also the
// label CatalogNode, which no other node in the database has. A statement that starts from
// the "key" of a CatalogNode, which is indexed, never meets other data.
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
	KineticRule  Label = "KineticRule"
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
	Keeps      Relationship = "KEEPS"
	Observes   Relationship = "OBSERVES"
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
	Name  string
	Type  Type
	Since int // the format that added it, or 0 if its kind has always had it
}

// A NodeKind describes the nodes of one label. Each has "key" besides its Properties.
type NodeKind struct {
	Label      Label
	Since      int // the format that added it, or 0 for the first
	Properties []Property
}

// An EdgeKind describes the edges of one type from nodes of some labels.
type EdgeKind struct {
	Relationship Relationship
	From         []Label
	To           Label
	Since        int // as in a NodeKind
	Properties   []Property
}

// Nodes returns every kind of node in the current format.
func Nodes() []NodeKind {
	return []NodeKind{
		{Label: Catalogue, Properties: []Property{
			{Name: "format", Type: Integer},
		}},
		{Label: Model, Properties: []Property{
			{Name: "name", Type: String},
			{Name: "latest", Type: Integer},
			{Name: "issued", Type: Integer},
		}},
		{Label: Version, Properties: []Property{
			{Name: "model", Type: String},
			{Name: "number", Type: Integer},
			{Name: "message", Type: String},
			{Name: "created", Type: Time},
			{Name: "notation", Type: String},
			{Name: "digest", Type: String},
			{Name: "generators", Type: Integer},
			{Name: "patterns", Type: Integer},
			{Name: "mature", Type: Integer},
			{Name: "rules", Type: Integer},
			{Name: "reused", Type: Integer},
			{Name: "resumed", Type: Integer},
			{Name: "computed", Type: Integer},
			{Name: "kinetic", Type: Integer, Since: KineticFormat},
			{Name: "observables", Type: Integer, Since: KineticFormat},
			{Name: "lacks", Type: String, Since: KineticFormat},
		}},
		{Label: Source, Properties: []Property{
			{Name: "text", Type: String},
		}},
		{Label: ContactGraph},
		{Label: AgentType, Properties: []Property{
			{Name: "name", Type: String},
		}},
		{Label: SiteType, Properties: []Property{
			{Name: "agent", Type: String},
			{Name: "name", Type: String},
			{Name: "label", Type: String},
			{Name: "states", Type: Strings},
		}},
		{Label: Pattern, Properties: []Property{
			{Name: "text", Type: String},
			{Name: "automorphisms", Type: Integer},
		}},
		{Label: Generator, Properties: []Property{
			{Name: "left", Type: String},
			{Name: "right", Type: String},
		}},
		{Label: Refinement, Properties: []Property{
			{Name: "policy", Type: String},
			{Name: "mature", Type: Integer},
			{Name: "rules", Type: Integer},
		}},
		{Label: Extension, Properties: []Property{
			{Name: "left", Type: String},
			{Name: "right", Type: String},
		}},
		{Label: Rule, Properties: []Property{
			{Name: "left", Type: String},
			{Name: "right", Type: String},
			{Name: "images", Type: Integer},
		}},
		{Label: KineticRule, Since: KineticFormat, Properties: []Property{
			{Name: "left", Type: String},
			{Name: "right", Type: String},
		}},
	}
}

// Edges returns every kind of edge in the current format. CONSUMES and PRODUCES come twice,
// as those from a KineticRule have more properties.
func Edges() []EdgeKind {
	effect := []Property{
		{Name: "count", Type: Integer},
		{Name: "always", Type: Boolean},
		{Name: "doubt", Type: String},
		{Name: "versions", Type: Strings},
	}
	return []EdgeKind{
		{Relationship: HasVersion, From: []Label{Model}, To: Version},
		{Relationship: Follows, From: []Label{Version}, To: Version},
		{Relationship: ReadFrom, From: []Label{Version}, To: Source, Properties: []Property{
			{Name: "position", Type: Integer},
			{Name: "name", Type: String},
		}},
		{Relationship: TypedBy, From: []Label{Version}, To: ContactGraph},
		{Relationship: HasAgent, From: []Label{ContactGraph}, To: AgentType},
		{Relationship: HasSite, From: []Label{AgentType}, To: SiteType},
		{Relationship: Binds, From: []Label{SiteType}, To: SiteType},
		{Relationship: Weighs, From: []Label{Version}, To: Pattern, Properties: []Property{
			{Name: "position", Type: Integer},
			{Name: "name", Type: String},
			{Name: "nameKey", Type: String},
			{Name: "cost", Type: String},
			{Name: "linear", Type: Boolean},
			{Name: "per", Type: Integer},
		}},
		{Relationship: Uses, From: []Label{Version}, To: Refinement, Properties: []Property{
			{Name: "position", Type: Integer},
			{Name: "name", Type: String},
			{Name: "phi", Type: String},
			{Name: "ea", Type: String},
			{Name: "order", Type: Integers},
		}},
		{Relationship: Of, From: []Label{Refinement}, To: Generator},
		{Relationship: Anchors, From: []Label{Refinement}, To: Pattern},
		{Relationship: Identity, From: []Label{Generator}, To: Extension},
		{Relationship: Mature, From: []Label{Refinement}, To: Extension},
		{Relationship: PrefixOf, From: []Label{Extension}, To: Extension, Properties: []Property{
			{Name: "revealed", Type: String},
			{Name: "askedBy", Type: String},
			{Name: "refinements", Type: Strings},
		}},
		{Relationship: Yields, From: []Label{Refinement}, To: Rule},
		{Relationship: Covers, From: []Label{Rule}, To: Extension, Properties: []Property{
			{Name: "refinements", Type: Strings},
		}},
		{Relationship: Consumes, From: []Label{Rule, Extension}, To: Pattern, Properties: []Property{
			{Name: "count", Type: Integer},
		}},
		{Relationship: Produces, From: []Label{Rule, Extension}, To: Pattern, Properties: []Property{
			{Name: "count", Type: Integer},
		}},
		{Relationship: Keeps, From: []Label{Version}, To: KineticRule, Since: KineticFormat, Properties: []Property{
			{Name: "position", Type: Integer},
			{Name: "name", Type: String},
			{Name: "text", Type: String},
			{Name: "reversible", Type: Boolean},
		}},
		{Relationship: Observes, From: []Label{Version}, To: Pattern, Since: KineticFormat, Properties: []Property{
			{Name: "position", Type: Integer},
			{Name: "name", Type: String},
			{Name: "nameKey", Type: String},
		}},
		{Relationship: Consumes, From: []Label{KineticRule}, To: Pattern, Since: KineticFormat, Properties: effect},
		{Relationship: Produces, From: []Label{KineticRule}, To: Pattern, Since: KineticFormat, Properties: effect},
	}
}
