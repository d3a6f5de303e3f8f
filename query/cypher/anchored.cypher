// The keys of the patterns that anchor on a refinement, in order.
MATCH (:CatalogNode {key: $refinement})-[:ANCHORS]->(p:CatalogNode)
RETURN p.key AS id
ORDER BY id
