// What a version calls the patterns that anchor on some of its refinements.
MATCH (v:CatalogNode {key: $version}) USING INDEX SEEK v:CatalogNode(key)
UNWIND $refinements AS key
MATCH (r:CatalogNode {key: key}) USING INDEX SEEK r:CatalogNode(key)
WITH v, r SKIP 0
MATCH (r)-[:ANCHORS]->(p:CatalogNode)
WITH DISTINCT v, p
MATCH (p)<-[w:WEIGHS]-(v)
RETURN p.key AS id, w.name AS name, w.per AS per, w.position AS position
ORDER BY position
