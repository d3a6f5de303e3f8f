package bngl

import "strconv"

// namer hands out valid names that are all different.
type namer map[string]int // for each name in use, the last suffix tried on it

func (n namer) reserve(name string) { n[name] = 1 }

// unique returns an unused name that is as close to text as BNGL allows.
func (n namer) unique(text string) string {
	base := identifier(text)
	name := base
	for n[name] > 0 {
		n[base]++
		name = base + "_" + strconv.Itoa(n[base])
	}
	n.reserve(name)
	return name
}

// identifier returns text with one underscore for each run of characters that a
// name cannot have. It starts with a letter, as BioNetGen's own names never do.
func identifier(text string) string {
	if isName(text) && text[0] != '_' {
		return text
	}
	name := make([]byte, 0, len(text)+1)
	for i := range len(text) {
		if !isWord(text[i]) {
			continue
		}
		if len(name) > 0 && !isWord(text[i-1]) {
			name = append(name, '_')
		}
		name = append(name, text[i])
	}
	if len(name) == 0 || isDigit(name[0]) || name[0] == '_' {
		return "x" + string(name)
	}
	return string(name)
}
