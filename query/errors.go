package query

import (
	"fmt"
	"strings"

	"github.com/catalog/catalog/schema"
)

// NotFoundError reports that the catalogue lacks what it was asked about.
type NotFoundError struct {
	Kind   string // "model", "version", "generator", "pattern" or "rule or extension"
	Name   string
	In     schema.Ref // the version that was searched, if it was only one
	Remedy string
	// Elsewhere is a version that was not searched and has it, or the zero Ref.
	Elsewhere schema.Ref
}

func (e *NotFoundError) Error() string {
	where := "the catalogue"
	if e.In.Model != "" {
		where = e.In.String()
	}
	return fmt.Sprintf("%s has no %s %q. %s", where, e.Kind, e.Name, e.Remedy)
}

const remedyEmpty = "It is empty: add a model with `catalog ingest FILE`."

// AmbiguousError reports that several rules or extensions have ids that start alike.
type AmbiguousError struct {
	ID         string
	Candidates []string // a line on each of the first few
}

func (e *AmbiguousError) Error() string {
	candidates := strings.Join(e.Candidates, "\n    ")
	return fmt.Sprintf("more than one id starts with %q. Give more of its digits:\n    %s", e.ID, candidates)
}

// IncompleteError reports a version that lacks some of its rules or extensions.
type IncompleteError struct {
	Version schema.Ref
}

func (e *IncompleteError) Error() string {
	return fmt.Sprintf("part of %s is missing: it was removed while being read, or the graph has been edited", e.Version)
}

// StaleError reports a generator whose stored refinement does not fit the model as this
// release reads it.
type StaleError struct {
	Version   schema.Ref
	Generator string
}

func (e *StaleError) Error() string {
	return fmt.Sprintf("another release of catalog stored %s, and read its generator %q differently: ingest the model again",
		e.Version, e.Generator)
}
