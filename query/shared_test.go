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
		_, err := f.Shared(t.Context(), ref(name), Page{}, func(s Sharing) error {
			got = append(got, fmt.Sprint(s.Generator, " ", s.Model, " ", s.Versions, " ", s.As))
			return nil
		})
		check(t, err)
		if !slices.Equal(got, want) {
			t.Errorf("%s shares %q, want %q", name, got, want)
		}
	}
}
