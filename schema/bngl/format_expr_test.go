package bngl_test

import (
	"testing"

	"github.com/catalog/catalog/schema/bngl"
)

func TestExpressionsAreReadAsInBioNetGenAndWrittenForAll(t *testing.T) {
	for _, c := range []struct {
		text, want string
		value      float64
	}{
		{text: "-k^2", want: "(-k)^2", value: 4},
		{text: "-2^2", want: "(-(2))^2", value: 4},
		{text: "0-k^2", want: "0 - k^2", value: -4},
		{text: "-(k^2)", want: "-(k^2)", value: -4},
		{text: "k**3^2", want: "(k^3)^2", value: 64},
		{text: "k^-1", want: "k^(-1)", value: 0.5},
		{text: "k--1", want: "k + 1", value: 3},
		{text: "-(-k)", want: "k", value: 2},
		{text: "k-(1-k)", want: "k - (1 - k)", value: 3},
		{text: "k-1-(k+1)+-k*3", want: "k - 1 - (k + 1) - k*3", value: -8},
		{text: "8/k/2*k/(k*k)", want: "8/k/2*k/(k*k)", value: 1},
		{text: "1||0&&0", want: "(1 || 0) && 0", value: 0},
		{text: "if(k~=2,1,!k)", want: "if(k!=2, 1, k==0)", value: 0},
		{text: "if(k/4,1,5)", want: "if(k/4>0.5, 1, 5)", value: 5},
		{text: "if(-k&&0.1,1,5)", want: "if((-k!=0) && (0.1!=0), 1, 5)", value: 1},
		{text: "avg(k,4)+sum(1)+max(1,k,.5e1)", want: "(k + 4)/2 + 1 + max(1, k, 5)", value: 9},
		{text: "1.e21*1E-21", want: "1e+21*1e-21", value: 0.9999999999999999},
	} {
		for _, text := range []string{c.text, c.want} {
			m := mustRead(t, block("parameters", "k 2", "e = "+text))
			value, _ := m.Env().Eval(m.Variables[1].Value)
			requireEqual(t, text, value, c.value)
			requireEqual(t, text, bngl.FormatExpr(m.Variables[1].Value), c.want)
		}
	}
}

func TestASignedBaseGetsAWarning(t *testing.T) {
	for text, warnings := range map[string]int{"-k^2": 1, "3*-k^2^2": 1, "1-k^2": 0, "-(k^2)": 0, "(-k)^2": 0} {
		requireEqual(t, text, len(mustRead(t, block("parameters", "k 2", "e "+text)).Warnings), warnings)
	}
}
