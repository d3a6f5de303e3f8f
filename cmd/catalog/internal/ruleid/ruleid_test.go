package ruleid

import "testing"

func TestDigits(t *testing.T) {
	for text, want := range map[string]string{
		"15c6": "15c6", "bind AB 15c66ba1dd89": "15c66ba1dd89", "bind_AB_15c66ba1dd89_2": "15c66ba1dd89",
		"15c": "", "bind AB": "", "bind AB 15c6": "",
	} {
		if got, ok := Digits(text); got != want || ok != (want != "") {
			t.Errorf("Digits(%q) = %q, %v", text, got, ok)
		}
	}
}
