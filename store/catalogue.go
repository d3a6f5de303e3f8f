package store

import (
	"context"
	"fmt"
	"net/url"
	"strings"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
	"github.com/neo4j/neo4j-go-driver/v5/neo4j/config"
)

// Config says where a catalogue is.
type Config struct {
	URI      string // bolt://, neo4j://, or either with +s or +ssc
	User     string
	Password string
	Database string // "" for the user's default
}

// A Catalogue is a handle on one database. It is safe for concurrent use.
type Catalogue struct {
	config    Config
	driver    neo4j.DriverWithContext
	routed    bool // whether the URI may lead to a cluster
	stageSize int  // see defaultStageSize
}

// Open returns a handle without contacting the server.
func Open(c Config) (*Catalogue, error) {
	if err := checkURI(c.URI); err != nil {
		return nil, err
	}
	auth := neo4j.BasicAuth(c.User, c.Password, "")
	driver, err := neo4j.NewDriverWithContext(c.URI, auth, func(d *config.Config) {
		d.UserAgent = "catalog"
		d.TelemetryDisabled = true
		d.MaxTransactionRetryTime = 2 * time.Second
		d.ConnectionAcquisitionTimeout = 15 * time.Second
	})
	if err != nil {
		return nil, fmt.Errorf("cannot use the URI %q: %w", c.URI, err)
	}
	return &Catalogue{
		config:    c,
		driver:    driver,
		routed:    strings.HasPrefix(driver.Target().Scheme, "neo4j"),
		stageSize: defaultStageSize,
	}, nil
}

// checkURI never repeats a URI that may hold a password.
func checkURI(uri string) error {
	if strings.Contains(uri, "@") {
		return fmt.Errorf("the URI must not hold a user or a password: set NEO4J_USERNAME and NEO4J_PASSWORD")
	}
	parsed, err := url.Parse(uri)
	if err == nil && parsed.Hostname() != "" {
		scheme, _, _ := strings.Cut(parsed.Scheme, "+")
		if scheme == "bolt" || scheme == "neo4j" {
			return nil
		}
	}
	return fmt.Errorf("%q is not the URI of a Neo4j server: write bolt://HOST:7687, neo4j://HOST or neo4j+s://HOST", uri)
}

// Driver returns the driver, for reading. Close closes it.
func (c *Catalogue) Driver() neo4j.DriverWithContext { return c.driver }

// Database returns the name of the database, or "" for the user's default.
func (c *Catalogue) Database() string { return c.config.Database }

// Close drops the connections.
func (c *Catalogue) Close(ctx context.Context) error { return c.driver.Close(ctx) }
