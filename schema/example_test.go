package schema_test

import (
	"fmt"

	"github.com/catalog/catalog/schema"
)

func ExampleParseRef() {
	ref, _ := schema.ParseRef("triangles@3")
	fmt.Println(ref.Model, ref.Version, ref.VersionKey())
	// Output: triangles 3 version/triangles@3
}
