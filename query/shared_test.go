package query

import (
	"fmt"
	"slices"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
)

func TestSharedAcrossNotations(t *testing.T) {
	f := newFixture(t)
	f.ingest("dimer", sample(t, "dimer.bngl"), testkit.Edit(t, sample(t, "dimer.bngl"), "G_bind    5.0", "G_bind 4"))
	f.ingest("twin", dimerInKappa, dimerInKappa+"%energy: 'lone' R(d[.]) @ 1\n")
	f.ingest("triangles", sample(t, "triangles.ka"))
	for name, want := range map[string][]string{
		"dimer":     {"bind twin [1 2] bind", "dimerise twin [1] pair"},
		"twin":      {"bind dimer [1 2] bind"},
		"triangles": nil,
	} {
		var got []string
		shared, err := f.Shared(t.Context(), ref(name))
		check(t, err)
		for _, s := range shared {
			got = append(got, fmt.Sprint(s.Generator, " ", s.Model, " ", s.Versions, " ", s.As))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s shares %q, want %q", name, got, want)
		}
	}
}
