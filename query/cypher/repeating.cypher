// The latest versions that weigh a pattern with a repeated site. Only BNGL has those.
MATCH (m:CatalogNode) USING INDEX SEEK m:CatalogNode(key)
WHERE m.key STARTS WITH 'model/'
WITH 'version/' + m.name + '@' + toString(m.latest) AS key
MATCH (v:CatalogNode {key: key}) USING INDEX SEEK v:CatalogNode(key)
WHERE v.notation = 'bngl'
WITH v
WHERE EXISTS { (v)-[:WEIGHS]->(p:CatalogNode) WHERE p.text CONTAINS '#' AND p.text CONTAINS $agent + '(' }
RETURN properties(v) AS version
