package store

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// A Fault is a way in which a server lets a command down.
type Fault string

// The faults that have a known remedy.
const (
	Unreachable Fault = "unreachable" // down, or the connection was lost
	Denied      Fault = "denied"      // a wrong password, or too few rights
	NoDatabase  Fault = "no database"
	DiskFull    Fault = "disk full" // or the server cannot write for another reason
	OutOfMemory Fault = "out of memory"
	TooOld      Fault = "too old"
)

// A ServerError is a failure of the server or of the way to it, put in one line.
type ServerError struct {
	Fault Fault
	URI   string
	Err   error // the driver's
	text  string
}

func (e *ServerError) Error() string { return e.text }

func (e *ServerError) Unwrap() error { return e.Err }

// Explain returns a *ServerError for an error of the driver that has a known remedy,
// and any other error as it is. The methods of a Catalogue explain their own.
func (c *Catalogue) Explain(err error) error {
	var explained *ServerError
	if err == nil || errors.As(err, &explained) {
		return err
	}
	cause := rootCause(err)
	if errors.Is(cause, context.Canceled) {
		return context.Canceled
	}
	fault, text := c.diagnose(err, cause)
	if fault == "" {
		return err
	}
	return &ServerError{fault, c.config.URI, err, fmt.Sprintf("Neo4j at %s %s", c.config.URI, text)}
}

// explainOwn is Explain for the store's statements, which only an old server cannot parse.
func (c *Catalogue) explainOwn(err error) error {
	var refusal *neo4j.Neo4jError
	if errors.As(err, &refusal) && refusal.Title() == "SyntaxError" {
		return &ServerError{TooOld, c.config.URI, err, fmt.Sprintf(
			"Neo4j at %s cannot parse a statement (%s): catalog needs release 5.26 or later", c.config.URI, firstLine(refusal.Msg))}
	}
	return c.Explain(err)
}

// rootCause looks inside the driver's errors that do not unwrap.
func rootCause(err error) error {
	var limit *neo4j.TransactionExecutionLimit
	if errors.As(err, &limit) && len(limit.Errors) > 0 {
		return rootCause(limit.Errors[len(limit.Errors)-1])
	}
	var lost *neo4j.ConnectivityError
	if errors.As(err, &lost) {
		return lost.Inner
	}
	return err
}

func (c *Catalogue) diagnose(err, cause error) (Fault, string) {
	var refusal *neo4j.Neo4jError
	var lost *neo4j.ConnectivityError
	var limit *neo4j.TransactionExecutionLimit
	switch {
	case errors.As(cause, &refusal):
		return c.diagnoseRefusal(refusal)
	case !errors.As(err, &lost) && !errors.As(err, &limit) && !strings.Contains(cause.Error(), "responded HTTP"):
		return "", ""
	}
	switch detail := firstLine(cause.Error()); {
	case strings.Contains(detail, "x509:"):
		return Unreachable, "has a certificate that is not trusted (" + lastClause(detail) + "): use +ssc in place of +s to accept a self-signed one"
	case strings.Contains(detail, "TLS") || strings.Contains(detail, "tls:"):
		return Unreachable, "does not speak TLS: leave +s out of the URI"
	case strings.Contains(detail, "responded HTTP"):
		return Unreachable, "answers in HTTP: give the Bolt port, which is usually 7687"
	case strings.Contains(detail, "EOF") || strings.Contains(detail, "reset by peer") || strings.Contains(detail, "broken pipe"):
		return Unreachable, "dropped the connection: check that it is running, and whether the URI needs +s"
	default:
		return Unreachable, "does not answer (" + lastClause(detail) + "): check that it is running, and the URI"
	}
}

func (c *Catalogue) diagnoseRefusal(e *neo4j.Neo4jError) (Fault, string) {
	says := func(words string) bool { return strings.Contains(e.Msg, words) }
	switch title := e.Title(); {
	case title == "Unauthorized" && c.config.Password == "":
		return Denied, fmt.Sprintf("wants a password for user %q, and NEO4J_PASSWORD is not set", c.config.User)
	case title == "Unauthorized":
		return Denied, fmt.Sprintf("refuses the password of user %q: check NEO4J_USERNAME and NEO4J_PASSWORD", c.config.User)
	case title == "AuthenticationRateLimit":
		return Denied, "has had too many wrong passwords: check NEO4J_PASSWORD, and wait a few seconds"
	case title == "CredentialsExpired":
		return Denied, fmt.Sprintf("wants user %q to change the password first", c.config.User)
	case title == "Forbidden" || title == "ForbiddenOnReadOnlyDatabase":
		return Denied, "does not allow this: " + firstLine(e.Msg)
	case title == "DatabaseNotFound":
		return NoDatabase, fmt.Sprintf("has no database %q: check --database and NEO4J_DATABASE", c.config.Database)
	case strings.Contains(title, "OutOfMemory"):
		return OutOfMemory, "ran out of memory: give it a larger heap, and try again"
	case says("No space left") || says("not enough space") || says("quota exceeded") || says("critical error") ||
		title == "TransactionLogError" || title == "TransactionCommitFailed":
		return DiskFull, "cannot write, most likely because its disk is full: free some space, restart it, and try again"
	case title == "DatabaseUnavailable":
		return Unreachable, "has its database offline: its log says why; a full disk is a common cause"
	}
	return "", ""
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

func lastClause(text string) string {
	clauses := strings.Split(text, ": ")
	return clauses[len(clauses)-1]
}
