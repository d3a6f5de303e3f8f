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

// Span returns the index of the first byte of s, from i on, that is not in a class.
func Span(s string, i int, in func(byte) bool) int {
	for i < len(s) && in(s[i]) {
		i++
	}
	return i
}

// NumberEnd returns the length of the number without a sign that starts s.
func NumberEnd(s string) int {
	end := Span(s, 0, IsDigit)
	if end < len(s) && s[end] == '.' {
		end = Span(s, end+1, IsDigit)
	}
	if end == len(s) || s[end] != 'e' && s[end] != 'E' {
		return end
	}
	exponent := end + 1
	if exponent < len(s) && (s[exponent] == '+' || s[exponent] == '-') {
		exponent++
	}
	exponentEnd := Span(s, exponent, IsDigit)
	if exponentEnd == exponent {
		return end // the e starts a name
	}
	return exponentEnd
}
