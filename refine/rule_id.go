// An id is the start of a refined rule's key. A label is what a written model calls the rule:
// its generator's name, its id, and perhaps the numbers of the cases that writing or
// translating made of it.

package refine

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// minIDDigits is the fewest digits that GuessID takes for an id.
const minIDDigits = 4

var (
	hexadecimal = regexp.MustCompile(`^[0-9a-fA-F]+$`)
	// Kappa joins the parts of a label with spaces. BNGL uses underscores, and ends with a colon.
	labelSyntax = regexp.MustCompile(fmt.Sprintf(`^(.*)[ _]([0-9a-f]{%d})(?:[ _][0-9]{1,9})*:?$`, IDLength))
)

// ShortID returns the digits of a key that a label has.
func ShortID(key sitegraph.Key) string { return string(key[:min(len(key), IDLength)]) }

// ParseID reads a text that must be an id or a label, in quotes or not. It returns the digits
// in lower case, and for a label the name of the generator as the label spells it.
func ParseID(text string) (digits, generator string, ok bool) {
	text = strings.TrimSpace(model.Unquote(strings.TrimSpace(text)))
	if hexadecimal.MatchString(text) {
		return strings.ToLower(text), "", true
	}
	if parts := labelSyntax.FindStringSubmatch(text); parts != nil {
		return parts[2], parts[1], true
	}
	return "", "", false
}

// GuessID is ParseID for a text that may be something else. So that an agent such as B or CD28
// is not taken for an id, that must have at least four digits, in lower case.
func GuessID(text string) (digits string, ok bool) {
	digits, _, ok = ParseID(text)
	if !ok || len(digits) < minIDDigits || !strings.Contains(text, digits) {
		return "", false
	}
	return digits, true
}
