// The latest version of each model, by name.
MATCH (m:CatalogNode) USING INDEX SEEK m:CatalogNode(key)
WHERE m.key STARTS WITH 'model/'
WITH m, 'version/' + m.name + '@' + toString(m.latest) AS key SKIP 0
MATCH (v:CatalogNode {key: key}) USING INDEX SEEK v:CatalogNode(key)
RETURN properties(v) AS version
ORDER BY m.name
