package local

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// user is the only account of a Community server.
const user = "neo4j"

// password returns the stored password, or "" if its file is lost.
func (f folder) password() string {
	return strings.TrimSpace(readText(f.path(passwordFile)))
}

// writtenBy returns the newest release that has opened the data, or "" if none has.
func (f folder) writtenBy() (release, error) {
	text, err := os.ReadFile(f.path(releaseFile))
	if errors.Is(err, fs.ErrNotExist) {
		return "", nil
	}
	if err != nil {
		return "", err
	}
	written, err := parseRelease(strings.TrimSpace(string(text)))
	if err != nil {
		return "", fmt.Errorf("%s should name the release that wrote the data: %w", f.path(releaseFile), err)
	}
	return written, nil
}

// chooseRelease returns the release to open the data with. It is never older than the data.
func (f folder) chooseRelease(asked release) (release, error) {
	written, err := f.writtenBy()
	switch {
	case err != nil:
		return "", err
	case asked == "" && written.before(DefaultRelease):
		return DefaultRelease, nil
	case asked == "":
		return written, nil
	case asked.before(written):
		return "", &DowngradeError{Data: f.path(dataDir), WrittenBy: string(written), Asked: string(asked)}
	}
	return asked, nil
}

// prepareData readies the data folder for a start. The server must be down.
func (f folder) prepareData(ctx context.Context, o Options, i installation) error {
	if exists(f.path(newDataFile)) {
		// Neo4j may never open a store that it was killed while making.
		if err := f.setAside(dataDir); err != nil {
			return err
		}
	}
	fresh := !exists(f.path(dataDir))
	if fresh {
		if err := writeFile(f.path(newDataFile), ""); err != nil {
			return err
		}
	}
	// The release is noted before the server opens the data, as even a failed start may upgrade it.
	if err := writeFile(f.path(releaseFile), string(i.release)+"\n"); err != nil {
		return err
	}
	if !fresh {
		if f.password() != "" {
			return nil
		}
		// Accounts are in the system database, which Neo4j makes anew if it is missing. The
		// catalogue is in another database, and is kept.
		o.report("The password file is lost. Setting a new password...")
		if err := f.setAside("data/databases/system", "data/transactions/system", "data/dbms"); err != nil {
			return err
		}
	}
	return f.setPassword(ctx, i)
}

// setAside moves what might be in the server's way to a new folder under set-aside. Nothing is
// deleted, in case the user has put data there.
func (f folder) setAside(names ...string) error {
	aside := filepath.Join(f.path("set-aside"), rand.Text()[:8])
	for _, name := range names {
		target := filepath.Join(aside, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(target), 0o700); err != nil {
			return err
		}
		if err := os.Rename(f.path(name), target); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

// setPassword gives a server with no system database a random password.
func (f folder) setPassword(ctx context.Context, i installation) error {
	// Other users can read a command line, so the arguments go in a file.
	const argumentsFile = "arguments"
	password := rand.Text()
	arguments := "org.neo4j.cli.AdminTool dbms set-initial-password " + password
	if err := writeFile(f.path(argumentsFile), arguments); err != nil {
		return err
	}
	defer os.Remove(f.path(argumentsFile))
	out, err := i.command(ctx, f, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "@"+argumentsFile).CombinedOutput()
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if err != nil {
		if err := writeFile(f.path(consoleLog), strings.ReplaceAll(string(out), password, "PASSWORD")); err != nil {
			return err
		}
		return &StartError{Cause: "setting its password failed: " + err.Error(), Log: f.path(consoleLog)}
	}
	return writeFile(f.path(passwordFile), password+"\n")
}
