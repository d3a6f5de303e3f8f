package bngl_test

import (
	"strings"
	"testing"

	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
)

func TestAnActionThatWouldBeMisreadIsRefused(t *testing.T) {
	for action, want := range map[string]string{
		`setOption("NumberPerQuantityUnit",10); version("2.2")`: "1:38: a second action follows",
		`parameter_scan({parameter=>"a"}); writeXML()`:          "a second action follows",
		`setOption($name, 10)`:                                  "the arguments of setOption cannot be read",
		`parameter_scan(%settings)`:                             "the parameter of parameter_scan cannot be read",
	} {
		_, err := bngl.Read(&model.Source{Name: "m", Text: action + "\n"})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %q", action, err, want)
		}
	}
}

func TestAScanNamesItsParameterWithoutBraces(t *testing.T) {
	const text = "begin parameters\na 1\nend parameters\nparameter_scan(parameter=>\"a\")\n"
	m, err := bngl.Read(&model.Source{Name: "m", Text: text})
	if err != nil {
		t.Fatal(err)
	}
	if got := m.Directives[0].Assigns; len(got) != 1 || got[0] != "a" {
		t.Errorf("it assigns %q", got)
	}
}
