// The files that a version was read from, in order.
MATCH (v:CatalogNode {key: $version}) USING INDEX SEEK v:CatalogNode(key)
WITH v SKIP 0
MATCH (v)-[f:READ_FROM]->(s:CatalogNode)
RETURN f.name AS name, s.text AS text
ORDER BY f.position
