// The names of the agent types of the contact graph with key $contact.
MATCH (c:CatalogNode {key: $contact}) USING INDEX SEEK c:CatalogNode(key)
MATCH (c)-[:HAS_AGENT]->(a:CatalogNode)
RETURN a.name AS name
