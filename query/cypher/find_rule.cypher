// The rules and extensions whose keys start with $id, each with one version that has it:
// $version if that is set, and else the newest, a model's latest first. Of several
// generators, the one called $generator comes first.
MATCH (n:CatalogNode) USING INDEX SEEK n:CatalogNode(key)
WHERE n.key STARTS WITH $id
CALL (n) {
  CALL (n) {
    MATCH (n)<-[:YIELDS|MATURE]-(r:CatalogNode)
    RETURN r
    UNION
    MATCH (n)-[step:PREFIX_OF]->(:CatalogNode)
    UNWIND step.refinements AS key
    MATCH (r:CatalogNode {key: key}) USING INDEX SEEK r:CatalogNode(key)
    RETURN r
  }
  MATCH (r)<-[u:USES]-(v:CatalogNode)
  WHERE $version IN ['', v.key]
  RETURN r, u, v
  ORDER BY u.name = $generator DESC, [(v)<-[:HAS_VERSION]-(m:CatalogNode) | m.latest] = [v.number] DESC,
           v.created DESC, v.key, u.position
  LIMIT 1
}
WITH n, r, u, v LIMIT $limit
RETURN n.key AS id, n:Rule AS isRule, n.left AS left, n.right AS right, n.images AS images,
       properties(v) AS version, u.name AS generator, u.order AS order, r.key AS refinement,
       head([(r)-[:OF]->(g:CatalogNode) | g.key]) AS generatorKey,
       [(n)-[c:CONSUMES|PRODUCES]->(p:CatalogNode) | [p.key, CASE type(c) WHEN 'CONSUMES' THEN -c.count ELSE c.count END]] AS balance
ORDER BY id
