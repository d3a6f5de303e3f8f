// Version $number of the model whose key is $model, or its latest if that is 0.
MATCH (m:CatalogNode {key: $model}) USING INDEX SEEK m:CatalogNode(key)
WITH 'version/' + m.name + '@' + toString(CASE $number WHEN 0 THEN m.latest ELSE $number END) AS key
MATCH (v:CatalogNode {key: key}) USING INDEX SEEK v:CatalogNode(key)
RETURN properties(v) AS version
