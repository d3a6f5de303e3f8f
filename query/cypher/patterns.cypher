// The energy patterns of a version, in the model's order.
MATCH (v:CatalogNode {key: $version}) USING INDEX SEEK v:CatalogNode(key)
WITH v SKIP 0
MATCH (v)-[w:WEIGHS]->(p:CatalogNode)
RETURN p.key AS id, w.name AS name, p.text AS text, w.cost AS cost, w.linear AS linear
ORDER BY w.position, p.key
