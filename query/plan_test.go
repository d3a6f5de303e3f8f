package query

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

func exported(t *testing.T, plan *refine.Plan) string {
	t.Helper()
	var text strings.Builder
	for _, p := range []*refine.Plan{plan, plan.Uncompressed()} {
		plain, err := p.Plain(t.Context())
		check(t, err)
		check(t, notation.Write(&text, plain))
	}
	return text.String()
}

// covers lists, for each rule, the mature extensions that it covers.
func covers(r *refine.Refinement) [][]int32 {
	return lists.Map(r.Rules, func(rule refine.Rule) []int32 { return rule.Covers })
}

func (f *fixture) wantPlanOf(t *testing.T, name, text string) {
	t.Helper()
	got, err := f.Plan(t.Context(), ref(name))
	check(t, err)
	want := refined(t, text)
	if exported(t, got) != exported(t, want) {
		t.Errorf("%s is not exported as it is refined", name)
	}
	for i, r := range want.Refinements {
		if !reflect.DeepEqual(covers(got.Refinements[i]), covers(r)) {
			t.Errorf("%s: other rules cover its extensions", name)
		}
	}
}

func TestPlanIsThatOfRefine(t *testing.T) {
	f := newFixture(t)
	texts := growing(t)
	for _, name := range []string{
		"ring.ka", "chain-4.ka", "scaffold-4.ka", "cascade-3.ka", "dimer.bngl", "allostery.bngl", "kinase.bngl",
	} {
		texts = append(texts, sample(t, name))
	}
	const again = "'again' L(r[.]), R(l[.]) <-> L(r[1]), R(l[1]) @ Arrhenius(1, 2)\n"
	const crowd = "%energy: 'crowd' @ |R(d[_])|^2\n"
	texts = append(texts, dimerInKappa+again+crowd, "%agent: A()\n")
	f.ingest("m", texts...)
	for i, text := range texts {
		f.wantPlanOf(t, Version{Model: "m", Number: i + 1}.Ref().String(), text)
	}
}

func TestPublishedModel(t *testing.T) {
	file, err := os.Open(filepath.Join(peers.Corpus(t), "energy-bngl", "MARM1.bngl"))
	check(t, err)
	defer file.Close()
	source, err := model.ReadSource("MARM1.bngl", file)
	check(t, err)
	f := newFixture(t)
	f.ingest("MARM1", source.Text)
	f.wantPlanOf(t, "MARM1", source.Text)
	consumers := f.consumers("ep_BRAF_CRAF_mod_RAFi_double", "")
	if len(consumers) == 0 || !strings.Contains(consumers[0].Text, "BRAF(RBD,raf!1,rafi!+)") {
		t.Errorf("the consumers are %+v", consumers)
	}
}

func TestPlanIsNeverPartial(t *testing.T) {
	for _, lost := range []string{
		"(:Refinement)-[e:MATURE]->()",
		"()-[e:YIELDS]->()",
		"()-[e:COVERS]->()",
		"(:Rule)-[e:PRODUCES]->()",
		"()-[e:USES]->()",
	} {
		f := newFixture(t)
		f.ingest("m", sample(t, "triangles.ka"))
		f.db.Run(t, "MATCH "+lost+" WITH e LIMIT 1 DELETE e", nil)
		_, err := f.Plan(t.Context(), ref("m"))
		wantError[*IncompleteError](t, err, "part of m@1 is missing")
	}
}

func TestPlanOfAnotherRelease(t *testing.T) {
	f := newFixture(t)
	f.ingest("m", sample(t, "triangles.ka"))
	f.db.Run(t, "MATCH (r:Refinement) SET r.key = 'x' + r.key, r.policy = 'earlier'", nil)
	f.db.Run(t, "MATCH ()-[c:COVERS]->() SET c.refinements = [key IN c.refinements | 'x' + key]", nil)
	f.wantPlanOf(t, "m", sample(t, "triangles.ka"))

	f.db.Run(t, "MATCH (s:Source) SET s.text = $text", cypher.Parameters{"text": withoutTriangle(t)})
	_, err := f.Plan(t.Context(), ref("m"))
	wantError[*StaleError](t, err, "ingest the model again")
}
