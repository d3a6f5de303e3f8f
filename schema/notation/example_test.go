package notation_test

import (
	"fmt"
	"log"
	"os"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

func ExampleRead() {
	m, err := notation.Read(&model.Source{Name: "old.ka", Text: "%agent: A(x~u~p)\nA(x~u) -> A(x~p) @ 1\n"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(notation.Name(m.Notation))
	if err := notation.Write(os.Stdout, m); err != nil {
		log.Fatal(err)
	}
	// Output:
	// Kappa
	// %agent: A(x{u p})
	//
	// A(x{u}[.]) -> A(x{p}[.]) @ 1
}
