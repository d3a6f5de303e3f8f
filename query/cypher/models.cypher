// The latest version of each model, by name.
MATCH (m:CatalogNode) USING INDEX SEEK m:CatalogNode(key)
WHERE m.key STARTS WITH 'model/'
WITH m SKIP 0
MATCH (v:CatalogNode {key: 'version/' + m.name + '@' + toString(m.latest)})
RETURN properties(v) AS version
ORDER BY m.name
