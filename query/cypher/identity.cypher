// The root of the tree of a generator.
MATCH (:CatalogNode {key: $generator})-[:IDENTITY]->(n:CatalogNode)
RETURN n.key AS id
