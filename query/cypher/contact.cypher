// The agents of a version's contact graph, with their sites and what those bind.
MATCH (:CatalogNode {key: $version})-[:TYPED_BY]->(:CatalogNode)-[:HAS_AGENT]->(a:CatalogNode)
RETURN a.name AS name, COLLECT {
  MATCH (a)-[:HAS_SITE]->(s:CatalogNode)
  RETURN s {.name, .label, .states, binds: [(s)-[:BINDS]->(t:CatalogNode) | t {.agent, .label}]}
} AS sites
