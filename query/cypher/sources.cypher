// The files that a version was read from, in order.
MATCH (:CatalogNode {key: $version})-[f:READ_FROM]->(s:CatalogNode)
RETURN f.name AS name, s.text AS text
ORDER BY f.position
