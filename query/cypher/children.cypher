// The steps that follow extension $id. Ends in step.cypher.
MATCH (start:CatalogNode {key: $id}) USING INDEX SEEK start:CatalogNode(key)
WITH start SKIP 0
MATCH (start)-[p:PREFIX_OF WHERE $refinement IN p.refinements]->(n)
WITH n
