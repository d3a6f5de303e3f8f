package model_test

import (
	"fmt"

	"github.com/catalog/catalog/schema/model"
)

func ExampleEnv() {
	m := &model.Model{Variables: []*model.Variable{
		{Name: "kd", Value: model.Num(2)},
		{Name: "cost", Value: model.Apply(model.Pow, model.Var("kd"), model.Num(3))},
	}}
	fmt.Println(m.Env().Eval(model.Var("cost")))
	fmt.Println(m.Set("kd", 10))
	fmt.Println(m.Env().Eval(model.Var("cost")))
	fmt.Println(m.Set("Kd", 1))
	// Output:
	// 8 <nil>
	// <nil>
	// 1000 <nil>
	// the model has no variable "Kd"
	//     Did you mean "kd"?
}

func ExampleDiagnostic() {
	source := &model.Source{Name: "m.ka", Text: "%agent: Kinase(x)\n%init: 1 Kniase()\n"}
	fmt.Println(&model.Diagnostic{
		Pos:    model.Pos{Source: source, Line: 2, Column: 10},
		Cause:  "unknown agent",
		Remedy: model.Suggest("Kniase", []string{"Ligand", "Kinase"}, "Declare it."),
	})
	// Output:
	// m.ka:2:10: unknown agent
	//     %init: 1 Kniase()
	//              ^
	//     Did you mean "Kinase"?
}
