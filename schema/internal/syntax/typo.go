package syntax

import "unicode/utf8"

// TypoRemedy returns what to do about the unexpected text found, which directly follows
// before. It returns fallback unless the text starts with a known slip.
func TypoRemedy(before, found, fallback string) string {
	switch r, _ := utf8.DecodeRuneInString(found); r {
	case '−', '–', '—', '‐', '‑':
		return "This is a typographic minus sign or dash. Type a plain hyphen, -."
	case '‘', '’', '“', '”':
		return `This is a curly quote. Type a straight one, ' or ".`
	case ',':
		if before != "" && isDigit(before[len(before)-1]) && len(found) > 1 && isDigit(found[1]) {
			return "If this is a decimal comma, write a point, as in 1.5."
		}
	}
	return fallback
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
