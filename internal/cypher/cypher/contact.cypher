// The agents of a version's contact graph, with their sites and what those bind.
MATCH (v:CatalogNode {key: $version}) USING INDEX SEEK v:CatalogNode(key)
WITH v SKIP 0
MATCH (v)-[:TYPED_BY]->(:CatalogNode)-[:HAS_AGENT]->(a:CatalogNode)
RETURN a.name AS name, COLLECT {
  MATCH (a)-[:HAS_SITE]->(s:CatalogNode)
  RETURN s {.name, .label, .states, binds: [(s)-[:BINDS]->(t:CatalogNode) | t {.agent, .label}]}
} AS sites
