package main

import (
	"reflect"
	"testing"
)

func TestParseParameter(t *testing.T) {
	for text, want := range map[string]any{
		"3": int64(3), "3.0": 3.0, `"3"`: "3", "true": true, "null": nil,
		"": "", "bind AB": "bind AB", "007": "007", "1 2": "1 2",
		"12345678901234567890": "12345678901234567890", "12e999": "12e999",
		`[1, {"x": 0.5}]`: []any{int64(1), map[string]any{"x": 0.5}},
	} {
		if got := parseParameter(text); !reflect.DeepEqual(got, want) {
			t.Errorf("%q is %#v, want %#v", text, got, want)
		}
	}
}
