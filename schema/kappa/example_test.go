package kappa_test

import (
	"fmt"
	"os"

	"github.com/catalog/catalog/schema/kappa"
	"github.com/catalog/catalog/schema/model"
)

// Reading and writing upgrades Kappa 3 to Kappa 4.
func Example() {
	m, err := kappa.Read(&model.Source{Name: "old.ka", Text: `
%agent: P(s, f~0~1)
'pair' P(s, f~1?), P(s) -> P(s!1, f~1?), P(s!1) @ 10^-3
%init: 100 P()
`})
	if err == nil {
		err = kappa.Write(os.Stdout, m)
	}
	if err != nil {
		fmt.Println(err)
	}
	// Output:
	// %agent: P(s, f{_0 _1})
	//
	// 'pair' P(s[.], f{_1}), P(s[.]) -> P(s[1], f{_1}), P(s[1]) @ 10 ^ (-3.0)
	//
	// %init: 100 P()
}

func ExampleRead() {
	_, err := kappa.Read(&model.Source{Name: "m.ka", Text: "%agent: A(left)\n%obs: 'free' |A(lfet[.])|\n"})
	fmt.Println(err)
	// Output:
	// m.ka:2:17: agent A has no site "lfet"
	//     %obs: 'free' |A(lfet[.])|
	//                     ^
	//     Did you mean "left"?
}
