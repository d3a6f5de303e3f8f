package model

import (
	"cmp"
	"fmt"
	"strings"
)

// Suggest returns the remedy for an unknown name: the nearest of names if one is
// near enough to be what was meant, or else fallback.
func Suggest(name string, names []string, fallback string) string {
	const longest = 200
	best, least := "", min(len(name)/3+1, 3)+1
	for _, candidate := range names {
		if candidate == name || len(name) > longest || max(len(candidate)-len(name), len(name)-len(candidate)) > least {
			continue
		}
		d := distance(strings.ToLower(name), strings.ToLower(candidate))
		if d < least || d == least && best != "" && cmp.Or(distance(name, candidate)-distance(name, best), cmp.Compare(candidate, best)) < 0 {
			best, least = candidate, d
		}
	}
	if best == "" {
		return fallback
	}
	return fmt.Sprintf("Did you mean %q?", best)
}

// distance counts the insertions, deletions, substitutions and swaps of
// neighbours that turn a into b.
func distance(a, b string) int {
	rows := [3][]int{make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)}
	for i := 0; i <= len(a); i++ {
		row, above, second := rows[i%3], rows[(i+2)%3], rows[(i+1)%3]
		for j := 0; j <= len(b); j++ {
			switch {
			case i == 0 || j == 0:
				row[j] = i + j
			case a[i-1] == b[j-1]:
				row[j] = above[j-1]
			default:
				row[j] = 1 + min(above[j-1], above[j], row[j-1])
				if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
					row[j] = min(row[j], 1+second[j-2])
				}
			}
		}
	}
	return rows[len(a)%3][len(b)]
}
