package store_test

import (
	"strings"
	"testing"
)

func TestAUsersOwnIndexesServe(t *testing.T) {
	db, c := empty(t)
	db.DropSchema(t)
	t.Cleanup(func() { db.DropSchema(t) })
	for name, conflict := range map[string]string{
		"plain": "CREATE INDEX plain FOR (n:CatalogNode) ON (n.key)",
		"once":  "CREATE CONSTRAINT once FOR (a:AgentType) REQUIRE a.name IS UNIQUE",
	} {
		db.Run(t, conflict, nil)
		if _, err := tryIngest(ctx, c, "m", turnover, nil); err == nil || !strings.Contains(err.Error(), `"`+name+`"`) {
			t.Errorf("with %s: got the error %v", name, err)
		}
		db.DropSchema(t)
	}
	for _, statement := range []string{
		"CREATE CONSTRAINT my_keys FOR (n:CatalogNode) REQUIRE n.key IS UNIQUE",
		"CREATE INDEX my_agents FOR (a:AgentType) ON (a.name)",
		"CREATE INDEX my_weights FOR ()-[w:WEIGHS]-() ON (w.nameKey)",
		"CREATE TEXT INDEX catalog_observes_name_key FOR ()-[o:OBSERVES]-() ON (o.nameKey)",
	} {
		db.Run(t, statement, nil)
	}
	ingest(t, c, "m", turnover)
	db.ToFormatOne(t)
	ingest(t, c, "m", turnoverWithBinding)
	if n := db.Count(t, "SHOW RANGE INDEXES YIELD state WHERE state = 'ONLINE' RETURN count(*)"); n != 4 {
		t.Errorf("there are %d range indexes, want 4", n)
	}
}
