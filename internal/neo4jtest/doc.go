// Package neo4jtest gives tests a real Neo4j that is theirs to wipe.
//
// A package's tests share one server, started on first use. It is the first of:
//   - the one at CATALOG_TEST_NEO4J_URI, with CATALOG_TEST_NEO4J_USERNAME and
//     CATALOG_TEST_NEO4J_PASSWORD, provided that it holds nobody's data;
//   - a container, where a Docker engine answers;
//   - catalog's own, in a temporary folder.
//
// CATALOG_NEO4J_VERSION chooses the release of the last two. NEO4J_URI and CATALOG_HOME are
// never read.
//
//	func TestMain(m *testing.M) { neo4jtest.Main(m) }
//
//	func TestSomething(t *testing.T) {
//		db := neo4jtest.Empty(t) // db.URI, db.User, db.Password, db.Driver
//	}
package neo4jtest
