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
		{"-k^2", "(-k)^2", 4},
		{"-2^2", "(-(2))^2", 4},
		{"0-k^2", "0 - k^2", -4},
		{"-(k^2)", "-(k^2)", -4},
		{"k**3^2", "(k^3)^2", 64},
		{"k^-1", "k^(-1)", 0.5},
		{"k--1", "k + 1", 3},
		{"-(-k)", "k", 2},
		{"k-(1-k)", "k - (1 - k)", 3},
		{"k-1-(k+1)+-k*3", "k - 1 - (k + 1) - k*3", -8},
		{"8/k/2*k/(k*k)", "8/k/2*k/(k*k)", 1},
		{"1||0&&0", "(1 || 0) && 0", 0},
		{"if(k~=2,1,!k)", "if(k!=2, 1, k==0)", 0},
		{"avg(k,4)+sum(1)+max(1,k,.5e1)", "(k + 4)/2 + 1 + max(1, k, 5)", 9},
		{"1.e21*1E-21", "1e+21*1e-21", 0.9999999999999999},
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
