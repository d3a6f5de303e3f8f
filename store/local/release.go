package local

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// DefaultRelease is the Neo4j release that a new home runs.
const DefaultRelease = "5.26.30"

// firstCalendarRelease is the first release named by year and month. It followed the 5 series.
const firstCalendarRelease = "2025.01.0"

// A release is a valid Neo4j version, such as 5.26.30 or 2026.08.1.
type release string

func parseRelease(text string) (release, error) {
	r := release(text)
	if len(r.numbers()) == 3 && !r.before("5.26.0") {
		return r, nil
	}
	return "", fmt.Errorf("catalog cannot run Neo4j %q: name a release from 5.26.0 on, such as %s or 2026.08.1",
		text, DefaultRelease)
}

// numbers returns the numbers of r, or nil if r is malformed.
func (r release) numbers() []uint64 {
	var numbers []uint64
	for field := range strings.SplitSeq(string(r), ".") {
		n, err := strconv.ParseUint(field, 10, 32)
		if err != nil {
			return nil
		}
		numbers = append(numbers, n)
	}
	return numbers
}

func (r release) before(other release) bool {
	return slices.Compare(r.numbers(), other.numbers()) < 0
}

// oldestJava returns the oldest Java that runs r.
func (r release) oldestJava() int {
	if r.before(firstCalendarRelease) {
		return 17
	}
	return 21
}
