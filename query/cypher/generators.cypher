// The generators of a version in the model's order: all, or those called $name.
MATCH (v:CatalogNode {key: $version}) USING INDEX SEEK v:CatalogNode(key)
WITH v SKIP 0
MATCH (v)-[u:USES]->(r:CatalogNode)
WHERE $name IN ['', u.name]
WITH u, r SKIP 0
MATCH (r)-[:OF]->(g:CatalogNode)
RETURN u.name AS generator, u.order AS order, u.phi AS phi, u.ea AS ea,
       r.key AS refinement, r.policy AS policy, r.mature AS mature, r.rules AS rules,
       g.key AS id, g.left AS left, g.right AS right
ORDER BY u.position
