package netfree

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// FailedError reports a simulator that refused a model or did not finish it.
type FailedError struct {
	Program string
	Output  string // the cause, in a few indented lines
	Log     string // the last of all that the program printed
}

func (e *FailedError) Error() string { return fmt.Sprintf("%s failed:\n%s", e.Program, e.Output) }

// failed returns the error of a program that printed log. It gives the program's own reason
// if the log has one, and else cause.
func failed(program string, log []string, cause string) *FailedError {
	const indent = "    "
	return &FailedError{
		Program: program,
		Output:  indent + strings.Join(reason(log, cause), "\n"+indent),
		Log:     strings.Join(log, "\n"),
	}
}

var (
	// kasimPlace matches the place of an error in the file that KaSim was given.
	kasimPlace = regexp.MustCompile(`^File "[^"]*\.ka", line`)
	// perlPlace matches the place in BioNetGen's source where Perl stopped.
	perlPlace = regexp.MustCompile(`(^| )at \S.* line \d+.*$|^at line \d+$`)
	complaint = regexp.MustCompile(`(?i)^(abort|error|fatal error)\b[:!. ]*`)
)

// reason picks from a log what a user can act on.
func reason(log []string, cause string) []string {
	if slices.ContainsFunc(log, func(line string) bool { return strings.HasPrefix(line, "Traceback (most recent") }) {
		return []string{
			"Python stopped with " + brief(log[len(log)-1]),
			"The package may be damaged, or have no simulator for this system. Install it again.",
		}
	}
	if i := slices.IndexFunc(log, kasimPlace.MatchString); i >= 0 && i+1 < len(log) {
		return []string{brief(log[i+1])}
	}
	for _, line := range log {
		said := brief(complaint.ReplaceAllString(line, ""))
		if complaint.MatchString(line) && said != "" {
			return []string{said}
		}
	}
	if len(log) == 1 {
		return []string{brief(log[0])}
	}
	return []string{cause}
}

// brief cuts a line to the length of a message, and drops any place in a Perl file.
func brief(line string) string {
	const most = 300
	letters := []rune(perlPlace.ReplaceAllString(line, ""))
	if len(letters) > most {
		return string(letters[:most]) + "…"
	}
	return string(letters)
}
