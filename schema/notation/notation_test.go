package notation_test

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

func TestReadPattern(t *testing.T) {
	for _, c := range []struct {
		preferred  model.Notation
		text, want string
	}{
		{model.Kappa, "A(x)", "A()"},
		{model.BNGL, "A(x)", "A(x[.])"},
		{model.Kappa, "A(x!1).B(y!1)", "A(x[1]), B(y[1])"},
		{model.BNGL, "A(x[1]), B(y[1])", "A(x[1]), B(y[1])"},
	} {
		if g, err := notation.ReadPattern(c.preferred, nil, c.text); err != nil || g.String() != c.want {
			t.Errorf("%s in %s: got %v, %v", c.text, c.preferred, g, err)
		}
	}
}

func TestAByteThatIsNotUTF8IsHarmlessOnlyInAComment(t *testing.T) {
	for text, want := range map[string]string{
		"%var: 'k' 1 // 5 \xb5M\n/* caf\xe9\n */ %var: 'j' 2":  "",
		"%var: 'k' \\ # 5 \xb5M\n 1 # \xe9":                    "",
		"begin parameters # \xe9\nk 1 # \xb5M\nend parameters": "",

		"%var: 'k' 1\n%var: 'é#//\xb5' 1":             "m:2:12",
		"%var: 'k'\xa01":                              "m:1:10",
		"%def: \"a\" \"\xe9\"":                        "m:1:12",
		"begin parameters\nk\xe9 1\nend parameters":   "m:2:2",
		"begin actions\nf(\\\n\"\xb5\")\nend actions": "m:3:2",
	} {
		for _, mark := range []string{"", "\ufeff"} {
			source, err := model.ReadSource("m", strings.NewReader(mark+text))
			if err != nil || !utf8.ValidString(source.Text) {
				t.Fatalf("%q: got %+v, %v", mark+text, source, err)
			}
			_, err = notation.Read(source)
			refused := err != nil && strings.HasPrefix(err.Error(), want+": this character is not in UTF-8")
			if want == "" && err != nil || want != "" && !refused {
				t.Errorf("%q: got %v, want an error at %q", mark+text, err, want)
			}
		}
	}
}
