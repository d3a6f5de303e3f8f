package diff_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/diff"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

func refineFile(path string) *refine.Plan {
	text, err := os.ReadFile(path)
	if err != nil {
		log.Fatal(err)
	}
	m, err := notation.Read(&model.Source{Name: path, Text: string(text)})
	if err != nil {
		log.Fatal(err)
	}
	plan, err := refine.Refine(context.Background(), m, refine.Options{})
	if err != nil {
		log.Fatal(err)
	}
	return plan
}

// The second file renames a generator, and adds a pattern that couples the two generators.
func Example() {
	before, after := refineFile("testdata/before.ka"), refineFile("testdata/after.ka")
	result, err := diff.Plans(context.Background(), before, after)
	if err != nil {
		log.Fatal(err)
	}
	for _, change := range result.Changes {
		fmt.Println(change.Change, change.Kind, change.Name)
	}
	for _, change := range result.Rules {
		fmt.Println(change.Generator, "is", change.Fate, "by", change.By)
		for _, rule := range change.After {
			fmt.Printf("  %s @ %.3g, %.3g\n", rule.Text, *rule.Forward, *rule.Reverse)
		}
	}
	// Output:
	// added pattern active
	// renamed generator phosphorylate
	// bind is split by [active]
	//   R(l[.], y{p}), L(r[.]) <-> R(l[1], y{p}), L(r[1]) @ 4.48, 0.223
	//   R(l[.], y{u}), L(r[.]) <-> R(l[1], y{u}), L(r[1]) @ 2.72, 0.368
	// phosphorylate is split by [active]
	//   R(l[.], y{u}) <-> R(l[.], y{p}) @ 1, 1
	//   R(l[_], y{u}) <-> R(l[_], y{p}) @ 1.65, 0.607
}
