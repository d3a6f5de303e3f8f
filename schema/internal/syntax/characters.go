package syntax

import "unicode/utf8"

// TypoRemedy returns what to do about the unexpected text found, which directly follows
// before. It returns fallback unless the text starts with a known slip.
func TypoRemedy(before, found, fallback string) string {
	first, _ := utf8.DecodeRuneInString(found)
	switch first {
	case '−', '–', '—', '‐', '‑':
		return "This is a typographic minus sign or dash. Type a plain hyphen, -."
	case '‘', '’', '“', '”':
		return `This is a curly quote. Type a straight one, ' or ".`
	case ',':
		if before != "" && IsDigit(before[len(before)-1]) && len(found) > 1 && IsDigit(found[1]) {
			return "If this is a decimal comma, write a point, as in 1.5."
		}
	}
	return fallback
}

// IsDigit reports whether c is an ASCII digit.
func IsDigit(c byte) bool { return '0' <= c && c <= '9' }

// IsLetter reports whether c is an ASCII letter. An underscore is not one.
func IsLetter(c byte) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' }
