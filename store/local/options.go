package local

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

// Options say which server is meant and how to start it. The zero value means the user's own.
type Options struct {
	// Home is the folder for the data. The default is CATALOG_HOME, else catalog's folder in
	// the user's data folder.
	Home string
	// Cache is the folder for the download. The default is CATALOG_CACHE, else catalog's folder
	// in the user's cache folder.
	Cache string
	// Release is the Neo4j release to run. The default is CATALOG_NEO4J_VERSION, else the newer
	// of [DefaultRelease] and the release that wrote the data.
	Release string
	// JavaOptions follow catalog's own, and so override them. The default is the words of
	// CATALOG_JAVA_OPTIONS.
	JavaOptions []string
	// Settings are further lines for neo4j.conf, such as "db.transaction.timeout=8s". They
	// apply only if the server is started.
	Settings []string
	// Progress, if not nil, gets a line for each slow step.
	Progress io.Writer
}

func defaultHome() (string, error) {
	if home := os.Getenv("CATALOG_HOME"); home != "" {
		return filepath.Abs(home)
	}
	data, err := userDataDir()
	if err != nil {
		return "", fmt.Errorf("no folder for the catalogue (%w): set CATALOG_HOME", err)
	}
	return filepath.Join(data, "catalog"), nil
}

func userDataDir() (string, error) {
	switch runtime.GOOS {
	case "windows":
		return os.UserCacheDir() // %LocalAppData%, which does not roam
	case "darwin":
		return os.UserConfigDir() // ~/Library/Application Support
	}
	if data := os.Getenv("XDG_DATA_HOME"); filepath.IsAbs(data) {
		return data, nil
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "share"), err
}

func (o Options) folder() (folder, error) {
	home, err := filepath.Abs(o.Home)
	if o.Home == "" {
		home, err = defaultHome()
	}
	return folder(filepath.Join(home, "server")), err
}

func (o Options) cache() (string, error) {
	if cache := cmp.Or(o.Cache, os.Getenv("CATALOG_CACHE")); cache != "" {
		return filepath.Abs(cache)
	}
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", fmt.Errorf("no folder for the download of Neo4j (%w): set CATALOG_CACHE", err)
	}
	return filepath.Join(cache, "catalog"), nil
}

// release returns the release asked for, or "" if the choice is left to catalog.
func (o Options) release() (release, error) {
	text := cmp.Or(o.Release, os.Getenv("CATALOG_NEO4J_VERSION"))
	if text == "" {
		return "", nil
	}
	return parseRelease(text)
}

func (o Options) javaOptions() []string {
	if o.JavaOptions != nil {
		return o.JavaOptions
	}
	return strings.Fields(os.Getenv("CATALOG_JAVA_OPTIONS"))
}

// report writes a line of progress.
func (o Options) report(line string) {
	if o.Progress != nil {
		fmt.Fprintln(o.Progress, line)
	}
}
