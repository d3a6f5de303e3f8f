// For each extension of $ids, the mature extensions at or below it in the tree of $refinement,
// and the rules that cover them.
UNWIND $ids AS id
MATCH (start:CatalogNode {key: id}) USING INDEX SEEK start:CatalogNode(key)
CALL (start) {
  MATCH (start)-[p:PREFIX_OF WHERE $refinement IN p.refinements]->*(leaf)
  WITH leaf SKIP 0
  MATCH (leaf)<-[c:COVERS WHERE $refinement IN c.refinements]-(rule)
  RETURN count(DISTINCT leaf) AS extensions, count(DISTINCT rule) AS rules
}
RETURN id, extensions, rules
