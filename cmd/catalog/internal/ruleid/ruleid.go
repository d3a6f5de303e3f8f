// Package ruleid shows and recognises the ids that end the labels of refined rules.
package ruleid

import (
	"fmt"
	"regexp"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Short returns the digits of a key that a label has.
func Short(key sitegraph.Key) string { return string(key[:min(len(key), refine.IDLength)]) }

// A label may go on with the numbers of the cases that writing or translating made.
var idOrLabel = regexp.MustCompile(fmt.Sprintf(`^([0-9a-f]{4,})$|[ _]([0-9a-f]{%d})(?:[ _]\d+)*$`, refine.IDLength))

// Digits returns those of an id, if text is enough of its start to look for, or a whole label.
func Digits(text string) (digits string, ok bool) {
	match := idOrLabel.FindStringSubmatch(text)
	if match == nil {
		return "", false
	}
	return match[1] + match[2], true
}
