// The energy patterns whose name has the hash $nameKey, or whose key starts with one of
// $keys: a row for each version that has one, whether or not it is the latest.
CALL () {
  MATCH (v)-[w:WEIGHS {nameKey: $nameKey}]->(p) USING INDEX SEEK w:WEIGHS(nameKey)
  RETURN v, w, p, true AS named
  UNION ALL
  UNWIND $keys AS key
  MATCH (p:CatalogNode) USING INDEX SEEK p:CatalogNode(key)
  WHERE p.key STARTS WITH key
  WITH p SKIP 0
  MATCH (p)<-[w:WEIGHS]-(v)
  RETURN v, w, p, false AS named
}
WITH * WHERE v:CatalogNode AND p:CatalogNode
RETURN properties(v) AS version,
       coalesce(v.kinetic = 0 AND v.lacks = '', false)
         AND NOT $nameKey IN [(v)-[o:OBSERVES]->() | o.nameKey] AS onlyBalances,
       p.key AS id, p.text AS text, w.name AS name, w.per AS per, named,
       [(v)<-[:HAS_VERSION]-(m:CatalogNode) | m.latest] = [v.number] AS latest
ORDER BY v.model, v.number, named DESC, w.position, id
