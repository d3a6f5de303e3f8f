package query

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/lists"
)

// Each statement on the page is followed by its answer, as a table.
func TestCypherPage(t *testing.T) {
	page, err := os.ReadFile("../docs/reference/cypher.md")
	check(t, err)
	text := strings.ReplaceAll(string(page), "\r\n", "\n")
	examples := regexp.MustCompile("```cypher\n([^`]*)```\n\n((?:\\|.*\n)+)").FindAllStringSubmatch(text, -1)
	if n := strings.Count(text, "```cypher"); n == 0 || n != len(examples) {
		t.Fatalf("%d of %d statements have an answer", len(examples), n)
	}
	f := newFixture(t)
	f.ingest("triangles", withoutTriangle(t), sample(t, "triangles.ka"))
	f.ingest("dimer", sample(t, "dimer.bngl"))
	line := func(cells []string) string { return "| " + strings.Join(cells, " | ") + " |\n" }
	for _, example := range examples {
		columns, rows, err := f.cypher(example[1], nil)
		got := line(columns) + strings.Repeat("| --- ", len(columns)) + "|\n"
		for _, values := range rows {
			got += line(lists.Map(values, Value.String))
		}
		if err != nil || got != example[2] {
			t.Errorf("%s\ngives the error %v and\n%s", example[1], err, got)
		}
	}
}
