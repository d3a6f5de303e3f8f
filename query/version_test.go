package query

import (
	"fmt"
	"reflect"
	"testing"
	"time"
)

func TestHistory(t *testing.T) {
	f, ctx := newFixture(t), t.Context()
	f.ingest("triangles", withoutTriangle(t), sample(t, "triangles.ka"))
	f.ingest("dimer", sample(t, "dimer.bngl"))
	describe := func(versions []Version) (text string) {
		for _, v := range versions {
			text += fmt.Sprintf("%s %s %d/%d/%d; ", v.Ref(), v.Notation, v.Generators, v.Patterns, v.Mature)
			if age := time.Since(v.Created); age.Abs() > time.Hour {
				t.Errorf("%s was created %v ago", v.Ref(), age)
			}
		}
		return text
	}
	models, err := f.Models(ctx)
	check(t, err)
	if got, want := describe(models[1:]), "triangles@2 kappa 3/4/24; "; got != want || models[0].Notation != "bngl" {
		t.Errorf("models: %s, want dimer and %s", describe(models), want)
	}
	for name, want := range map[string]string{
		"triangles":   "triangles@1 kappa 3/3/3; triangles@2 kappa 3/4/24; ",
		"triangles@1": "triangles@1 kappa 3/3/3; ",
	} {
		versions, err := f.Versions(ctx, ref(name))
		check(t, err)
		if got := describe(versions); got != want {
			t.Errorf("versions up to %s: %s, want %s", name, got, want)
		}
	}

	_, err = f.Version(ctx, ref("triangels"))
	wantError[*NotFoundError](t, err, `the catalogue has no model "triangels". Did you mean "triangles"?`)
	_, err = f.Version(ctx, ref("triangles@3"))
	wantError[*NotFoundError](t, err, "The latest is triangles@2")
}

func TestKineticRulesAreCountedOrUnknown(t *testing.T) {
	f := newFixture(t)
	f.ingest("decay", "%agent: A()\nA() -> . @ 1\n")
	for _, want := range []*int{new(1), nil} {
		v, err := f.Version(t.Context(), ref("decay"))
		if err != nil || !reflect.DeepEqual(v.Kinetic, want) {
			t.Errorf("got %+v and the error %v, want %+v", v.Kinetic, err, want)
		}
		f.db.ToFormatOne(t)
	}
}
