package refine

import "testing"

func TestDigits(t *testing.T) {
	for text, want := range map[string]string{
		"15c6":                   "15c6",
		"bind AB 15c66ba1dd89":   "15c66ba1dd89",
		"'bind AB 15c66ba1dd89'": "15c66ba1dd89",
		"bind_AB_15c66ba1dd89_2": "15c66ba1dd89",
		"15c":                    "",
		"CD28":                   "",
		"bind AB":                "",
		"bind AB 15c6":           "",
	} {
		if got, ok := GuessID(text); got != want || ok != (want != "") {
			t.Errorf("Digits(%q) = %q, %v", text, got, ok)
		}
	}
}

func TestParse(t *testing.T) {
	for text, want := range map[string][2]string{ // the digits and the generator
		"1C":                        {"1c", ""},
		" 'bind AB 15c66ba1dd89' ":  {"15c66ba1dd89", "bind AB"},
		"bind_AB_15c66ba1dd89_2_1:": {"15c66ba1dd89", "bind_AB"},
		"bind AB":                   {},
		"":                          {},
	} {
		digits, generator, ok := ParseID(text)
		if [2]string{digits, generator} != want || ok != (want[0] != "") {
			t.Errorf("Parse(%q) = %q, %q, %v", text, digits, generator, ok)
		}
	}
}
