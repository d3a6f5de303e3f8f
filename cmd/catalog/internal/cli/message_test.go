package cli

import (
	"fmt"
	"strings"
	"testing"

	"github.com/catalog/catalog/store/local"
)

// The other hints are tested through the commands, by the scripts in cmd/catalog/testdata.
func TestMissingToolsPointToTheURIFlag(t *testing.T) {
	var out strings.Builder
	PrintError(&out, fmt.Errorf("wrapped: %w", &local.ToolsError{NoMaven: true}))
	if !strings.HasSuffix(out.String(), "any Neo4j server, with NEO4J_URI or --uri\n") {
		t.Errorf("got %q", out.String())
	}
}
