package web

import (
	"html"
	"net/http"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

func TestEachStepCountsTheMatureExtensionsBelowIt(t *testing.T) {
	s := newSite(t)
	s.ingest("triangles", samples+"triangles.ka")
	s.ingest("repeated", "testdata/drug.bngl", "R(d,i,s~u~p)", "R(d,d,i,s~u~p)", "R(d,i,s~u)", "R(d,d,i,s~u)", "second:", "#", "marked:", "#")
	s.ingest("drug", "testdata/drug.bngl")
	onward := regexp.MustCompile(`class="onward" href="([^"]+)"`)
	below := regexp.MustCompile(`below">(\d+) mature`)
	var leaves func(path string) int
	leaves = func(path string) int {
		page, _ := s.get(html.UnescapeString(path), http.StatusOK)
		total := strings.Count(page, "Mature, in rule")
		for _, link := range onward.FindAllStringSubmatch(page, -1) {
			total += leaves(link[1])
		}
		if said := below.FindStringSubmatch(page); total > 1 && (said == nil || said[1] != strconv.Itoa(total)) {
			t.Errorf("%s says %q, and has %d", path, said, total)
		}
		return total
	}
	for _, name := range []string{"triangles", "repeated", "drug"} {
		page, _ := s.get("/model/"+name+"/generators", http.StatusOK)
		trees := regexp.MustCompile(`href="([^"]+/tree\?[^"]+)"`).FindAllStringSubmatch(page, -1)
		if len(trees) == 0 {
			t.Errorf("%s has no tree", name)
		}
		for _, link := range trees {
			leaves(link[1])
		}
	}
}
