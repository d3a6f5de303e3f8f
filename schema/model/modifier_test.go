package model_test

import (
	"slices"
	"testing"

	"github.com/catalog/catalog/schema/model"
)

func TestReversedExchangesTheSidesOfFilters(t *testing.T) {
	got := model.ReversedModifiers([]string{"include_reactants(1,A)", "MoveConnected", "exclude_products(2,B(x~P))"})
	want := []string{"include_products(1,A)", "MoveConnected", "exclude_reactants(2,B(x~P))"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestOnlyFiltersAreFilters(t *testing.T) {
	others := []string{"DeleteMolecules", "priority=1"}
	if model.HasFilter(others) || !model.HasFilter(append(others, "exclude_reactants(1,A)")) {
		t.Error("HasFilter mistakes a modifier")
	}
}
