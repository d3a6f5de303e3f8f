// The energy patterns of a version, in the model's order.
MATCH (:CatalogNode {key: $version})-[w:WEIGHS]->(p:CatalogNode)
RETURN p.key AS id, w.name AS name, p.text AS text, w.cost AS cost, w.linear AS linear
ORDER BY w.position, p.key
