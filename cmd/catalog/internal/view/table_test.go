package view

import (
	"encoding/json"
	"strconv"
	"strings"
	"testing"
)

type row struct {
	Name  string `json:"name"`
	Count int    `json:"count"`
}

func render(t *testing.T, format TableFormat, rows ...row) string {
	t.Helper()
	var out strings.Builder
	w := NewTable(&out, format,
		Column[row]{Name: "name", Cell: func(r row) string { return r.Name }},
		Column[row]{Name: "count", Cell: func(r row) string { return strconv.Itoa(r.Count) }, Right: true})
	for _, r := range rows {
		if err := w.Add(r); err != nil {
			t.Fatal(err)
		}
	}
	if len(rows) > batchSize && out.Len() == 0 {
		t.Error("a long table did not stream")
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestFormats(t *testing.T) {
	rows := []row{{Name: "=1+1", Count: -3}, {Name: "環\x1b<b>", Count: 12}}
	for format, want := range map[TableFormat][2]string{
		Text: {"", "NAME    COUNT\n=1+1       -3\n環 <b>     12\n"},
		CSV:  {"name,count\n", "name,count\n'=1+1,-3\n環\x1b<b>,12\n"},
		JSON: {"[]\n", "[\n  {\"name\":\"=1+1\",\"count\":-3},\n  {\"name\":\"環\\u001b<b>\",\"count\":12}\n]\n"},
	} {
		if got := [2]string{render(t, format), render(t, format, rows...)}; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestLongTablesStream(t *testing.T) {
	rows := make([]row, 3*batchSize)
	if lines := strings.Count(render(t, Text, rows...), "\n"); lines != len(rows)+1 {
		t.Errorf("got %d lines", lines)
	}
	var decoded []row
	if err := json.Unmarshal([]byte(render(t, JSON, rows...)), &decoded); err != nil || len(decoded) != len(rows) {
		t.Errorf("got %d rows, %v", len(decoded), err)
	}
}

func TestInert(t *testing.T) {
	for cell, want := range map[string]string{
		"-2.5e3": "-2.5e3", "-x": "'-x", " @a": "' @a", "+inf": "'+inf", "a=b": "a=b", "": "",
	} {
		if got := Inert(cell); got != want {
			t.Errorf("%q: got %q, want %q", cell, got, want)
		}
	}
}
