package store

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// A Fault is a kind of failure of the server, or of the connection to it.
type Fault string

// The faults that have a known remedy.
const (
	Unreachable Fault = "unreachable" // down, or the connection was lost
	Denied      Fault = "denied"      // a wrong password, or too few rights
	NoDatabase  Fault = "no database"
	DiskFull    Fault = "disk full" // or the server cannot write for another reason
	OutOfMemory Fault = "out of memory"
	TooOld      Fault = "too old"
	TimedOut    Fault = "timed out" // or an administrator ended the transaction
)

// A ServerError is a failure of the server or of the connection. Its text is one line, with the remedy.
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
	if _, explained := errors.AsType[*ServerError](err); explained || err == nil {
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
	return c.serverError(fault, err, text)
}

// serverError completes the sentence "Neo4j at URI …" with text.
func (c *Catalogue) serverError(fault Fault, err error, text string) *ServerError {
	return &ServerError{Fault: fault, URI: c.config.URI, Err: err, text: "Neo4j at " + c.config.URI + " " + text}
}

// explainOwnStatement is Explain for this package's statements, in which a syntax error means
// that the server is too old.
func (c *Catalogue) explainOwnStatement(err error) error {
	if refusal, ok := errors.AsType[*neo4j.Neo4jError](err); ok && refusal.Title() == "SyntaxError" {
		text := fmt.Sprintf("cannot parse a statement (%s): catalog needs release 5.26 or later", firstLine(refusal.Msg))
		return c.serverError(TooOld, err, text)
	}
	return c.Explain(err)
}

// rootCause looks inside the driver's errors that do not unwrap.
func rootCause(err error) error {
	if limit, ok := errors.AsType[*neo4j.TransactionExecutionLimit](err); ok && len(limit.Errors) > 0 {
		return rootCause(limit.Errors[len(limit.Errors)-1])
	}
	if lost, ok := errors.AsType[*neo4j.ConnectivityError](err); ok {
		return lost.Inner
	}
	return err
}

// diagnose returns the fault and its text for serverError, or "" for an error with no known remedy.
func (c *Catalogue) diagnose(err, cause error) (Fault, string) {
	if refusal, ok := errors.AsType[*neo4j.Neo4jError](cause); ok {
		return c.diagnoseRefusal(refusal)
	}
	var lost *neo4j.ConnectivityError
	var limit *neo4j.TransactionExecutionLimit
	if errors.As(err, &lost) || errors.As(err, &limit) || strings.Contains(cause.Error(), "responded HTTP") {
		return Unreachable, diagnoseConnection(firstLine(cause.Error()))
	}
	return "", ""
}

// diagnoseConnection goes by the text of a network error, as the driver keeps no more of some.
func diagnoseConnection(detail string) string {
	switch {
	case strings.Contains(detail, "x509:"):
		return "has a certificate that is not trusted (" + lastClause(detail) +
			"): use +ssc in place of +s to accept a self-signed one"
	case containsAny(detail, "TLS", "tls:"):
		return "does not speak TLS: leave +s out of the URI"
	case strings.Contains(detail, "responded HTTP"):
		return "answers in HTTP: give the Bolt port, which is usually 7687"
	case containsAny(detail, "EOF", "reset by peer", "broken pipe"):
		return "dropped the connection: check that it is running, and whether the URI needs +s"
	default:
		return "does not answer (" + lastClause(detail) + "): check that it is running, and the URI"
	}
}

// diagnoseRefusal is diagnose for an error that the server itself reported.
func (c *Catalogue) diagnoseRefusal(e *neo4j.Neo4jError) (Fault, string) {
	title := e.Title()
	switch {
	case title == "Unauthorized" && c.config.Password == "":
		return Denied, fmt.Sprintf("wants a password for user %q, and NEO4J_PASSWORD is not set", c.config.User)
	case title == "Unauthorized":
		return Denied, fmt.Sprintf("refuses the password of user %q: check NEO4J_USERNAME and NEO4J_PASSWORD",
			c.config.User)
	case title == "AuthenticationRateLimit":
		return Denied, "has had too many wrong passwords: check NEO4J_PASSWORD, and wait a few seconds"
	case title == "CredentialsExpired":
		return Denied, fmt.Sprintf("wants user %q to change the password first", c.config.User)
	case title == "Forbidden" || title == "ForbiddenOnReadOnlyDatabase":
		return Denied, "does not allow this: " + firstLine(e.Msg)
	case title == "DatabaseNotFound":
		return NoDatabase, fmt.Sprintf("has no database %q: check NEO4J_DATABASE", c.config.Database)
	case strings.Contains(title, "OutOfMemory"):
		return OutOfMemory, "ran out of memory: give it a larger heap, and try again"
	case containsAny(e.Msg, "No space left", "not enough space", "quota exceeded", "critical error") ||
		title == "TransactionLogError" || title == "TransactionCommitFailed":
		return DiskFull, "cannot write, most likely because its disk is full: " +
			"free some space, restart it, and try again"
	case strings.HasPrefix(title, "TransactionTimedOut"):
		return TimedOut, "ended the transaction at its time limit: ask for less, or raise its db.transaction.timeout"
	case title == "LockAcquisitionTimeout":
		return TimedOut, "gave up waiting for another writer: try again, or raise its db.lock.acquisition.timeout"
	case title == "Terminated" || title == "LockClientStopped":
		return TimedOut, "ended the transaction, at a time limit or for an administrator: try again"
	case title == "DatabaseUnavailable":
		return Unreachable, "has its database offline: its log says why; a full disk is a common cause"
	}
	return "", ""
}

func containsAny(text string, phrases ...string) bool {
	return slices.ContainsFunc(phrases, func(phrase string) bool { return strings.Contains(text, phrase) })
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

func lastClause(text string) string {
	clauses := strings.Split(text, ": ")
	return clauses[len(clauses)-1]
}
