// For each generator of a version, the versions of other models that use its refinement.
MATCH (v:CatalogNode {key: $version}) USING INDEX SEEK v:CatalogNode(key)
WITH v SKIP 0
MATCH (v)-[u:USES]->(r:CatalogNode)<-[their:USES]-(other:CatalogNode)
WHERE other.model <> v.model
WITH * ORDER BY other.number
WITH u, r, other.model AS model, their.name AS alias, collect(other.number) AS versions
RETURN u.name AS generator, r.key AS id, r.rules AS rules, model, alias, versions
ORDER BY u.position, model, versions[0], alias
