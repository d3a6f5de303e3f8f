// The versions of the model whose key is $model, oldest first.
MATCH (m:CatalogNode {key: $model}) USING INDEX SEEK m:CatalogNode(key)
WITH m SKIP 0
MATCH (m)-[:HAS_VERSION]->(v:CatalogNode)
RETURN properties(v) AS version
ORDER BY v.number
