package query

import (
	"cmp"
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/catalog/catalog/internal/testkit"
)

// BenchmarkLargeCatalogue times short answers among a thousand extensions, grows the
// catalogue to a million, or to CATALOG_BENCH_EXTENSIONS, and times them again. Prefixes
// count as extensions. Run it with -benchtime 1x -timeout 0.
func BenchmarkLargeCatalogue(b *testing.B) {
	size, err := strconv.Atoi(cmp.Or(os.Getenv("CATALOG_BENCH_EXTENSIONS"), "1000000"))
	check(b, err)
	for b.Loop() {
		f := newFixture(b)
		f.ingest("triangles", sample(b, "triangles.ka"))
		f.ingest("small", testkit.Scaffold(3))
		rule := f.consumers("triangle", "")[0].ID[:12]
		questions := map[string]func(){
			"consumes": func() { f.consumers("triangle", "") },
			// The first large scaffold weighs this pattern too, and has thousands of rules for it.
			"consumes-shared": func() { f.consumers("e1_0", "small") },
			"lineage":         func() { f.lineage(rule, "") },
		}
		f.grow(5, 1000)
		small := medians(questions)
		b.ReportMetric(float64(f.grow(12, size)), "extensions")
		for name, large := range medians(questions) {
			b.ReportMetric(large.Seconds()*1000, name+"-ms")
			b.ReportMetric(float64(large)/float64(small[name]), name+"-ratio")
		}
		f.wantNoScan("triangles")
	}
	b.ReportMetric(0, "ns/op")
}

// grow adds scaffolds of n sites until the catalogue has enough extensions, and returns how
// many. Each but the first has an agent of its own, so that it shares nothing.
func (f *fixture) grow(n, enough int) int {
	text := testkit.Scaffold(n)
	for i := 0; ; i++ {
		count := f.db.Count(f.t, "MATCH (e:Extension) RETURN count(e)")
		f.t.Log(time.Now().Format(time.TimeOnly), count, "extensions")
		if count >= enough {
			return count
		}
		f.ingest(fmt.Sprint("scaffold-", n, "-", i), strings.ReplaceAll(text, "S(", "S"+strings.Repeat("x", i)+"("))
	}
}

// medians times each question in turn, once the server's compiler has settled.
func medians(questions map[string]func()) map[string]time.Duration {
	const warming, rounds = 1500, 501
	times := map[string][]time.Duration{}
	for range warming + rounds {
		for name, question := range questions {
			start := time.Now()
			question()
			times[name] = append(times[name], time.Since(start))
		}
	}
	middle := map[string]time.Duration{}
	for name, all := range times {
		middle[name] = testkit.Median(all[warming:])
	}
	return middle
}
