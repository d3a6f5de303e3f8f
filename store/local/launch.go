package local

import (
	"context"
	"errors"
	"net"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

func address(port int) string { return "127.0.0.1:" + strconv.Itoa(port) }

// freePort returns the preferred port if it is free, so that the URI outlasts a restart.
func freePort(preferred int) (int, error) {
	listener, err := net.Listen("tcp", address(preferred))
	if err != nil {
		listener, err = net.Listen("tcp", address(0))
	}
	if err != nil {
		return 0, err
	}
	return listener.Addr().(*net.TCPAddr).Port, listener.Close()
}

// launch starts a server in a folder that has none, and waits for it. Another program may take
// the port while Java loads, so after that failure it tries another port, three times in all.
func (f folder) launch(ctx context.Context, o Options, i installation, port int) error {
	for tries := 1; ; tries++ {
		err := f.launchOnce(ctx, o, i, port)
		failure, failed := errors.AsType[*StartError](err)
		if tries == 3 || !failed || !strings.Contains(failure.Cause, "already in use") {
			return err
		}
		o.report("Another program took the port. Trying another...")
		port = 0
	}
}

func (f folder) launchOnce(ctx context.Context, o Options, i installation, preferredPort int) error {
	port, err := freePort(preferredPort)
	if err != nil {
		return err
	}
	conf := settings(i.release, port) + strings.Join(o.Settings, "\n")
	if err := writeFile(f.path(confFile), conf); err != nil {
		return err
	}
	if err := f.prepareData(ctx, o, i); err != nil {
		return err
	}
	console, err := f.rotateLogs()
	if err != nil {
		return err
	}
	defer console.Close()
	// folder.owns looks for the marker just before the main class.
	server := []string{f.marker(), i.mainClass(), "--home-dir=" + string(f), "--config-dir=" + f.path(confDir)}
	cmd := i.command(context.WithoutCancel(ctx), f, slices.Concat(javaFlags, o.javaOptions(), server)...)
	cmd.Stdout = console
	cmd.Stderr = console
	cmd.SysProcAttr = detached()
	if err := cmd.Start(); err != nil {
		return err
	}
	var exited atomic.Bool
	go func() {
		_ = cmd.Wait()
		exited.Store(true)
	}()
	r := record{Folder: f, PID: cmd.Process.Pid, Port: port, Release: i.release}
	err = f.writeRecord(r)
	if err == nil {
		err = f.await(ctx, r, func() bool { return !exited.Load() })
	}
	// An interrupted start leaves the server coming up, for the next command to find.
	if err != nil && ctx.Err() == nil {
		return errors.Join(err, f.terminate(ctx, r.PID))
	}
	return err
}

// rotateLogs keeps the last run's logs under another name, so that the logs tell of this start
// alone. It returns the file for Java's own output.
func (f folder) rotateLogs() (*os.File, error) {
	for _, log := range []string{serverLog, consoleLog} {
		if exists(f.path(log)) {
			if err := os.Rename(f.path(log), f.path(log+".previous")); err != nil {
				return nil, err
			}
		}
	}
	if err := writeFile(f.path(consoleLog), ""); err != nil {
		return nil, err
	}
	return os.OpenFile(f.path(consoleLog), os.O_WRONLY|os.O_APPEND, 0)
}

// startTimeout allows for a slow machine that replays a long transaction log.
const startTimeout = 10 * time.Minute

// await waits until the server of r answers a query, and then records that it is ready.
func (f folder) await(ctx context.Context, r record, alive func() bool) error {
	limited, cancel := context.WithTimeout(ctx, startTimeout)
	defer cancel()
	// Until the log says so, the port may be another program's, which must not get the password.
	var err error
	for err == nil && !strings.Contains(readText(f.path(serverLog)), " Started.") {
		if !alive() {
			return f.diagnose()
		}
		err = pause(limited)
	}
	if err == nil {
		err = probe(limited, "bolt://"+address(r.Port), f.password())
	}
	refusal, refused := errors.AsType[*neo4j.Neo4jError](err)
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case limited.Err() != nil:
		return &StartError{Cause: "no answer within " + startTimeout.String(), Log: f.path(serverLog)}
	case refused && refusal.IsAuthenticationFailed():
		cause := "it refuses the password in " + f.path(passwordFile) +
			"; correct that file, or delete it to get a new password"
		return &StartError{Cause: cause, Log: f.path(serverLog)}
	case err != nil:
		return &StartError{Cause: err.Error(), Log: f.path("logs/debug.log")}
	}
	if err := os.RemoveAll(f.path(newDataFile)); err != nil {
		return err
	}
	r.Ready = true
	return f.writeRecord(r)
}

// probe asks a query, since Neo4j listens even when its database has failed to open.
func probe(ctx context.Context, uri, password string) error {
	driver, err := neo4j.NewDriverWithContext(uri, neo4j.BasicAuth(user, password, ""))
	if err != nil {
		return err
	}
	defer driver.Close(ctx)
	session := driver.NewSession(ctx, neo4j.SessionConfig{})
	defer session.Close(ctx)
	result, err := session.Run(ctx, "RETURN 1", nil)
	if err != nil {
		return err
	}
	_, err = result.Consume(ctx)
	return err
}

// diagnose says why the server ended while starting.
func (f folder) diagnose() *StartError {
	for _, log := range []string{serverLog, consoleLog} {
		if cause := rootCause(readText(f.path(log))); cause != "" {
			return &StartError{Cause: cause, Log: f.path(log)}
		}
	}
	return &StartError{Cause: "its process ended", Log: f.path(consoleLog)}
}

// rootCause returns the innermost cause in a Java log, else its first error line, else "".
func rootCause(log string) string {
	errorSign := regexp.MustCompile(` ERROR |Error|Exception|Unrecognized |Invalid `)
	var cause string
	for line := range strings.Lines(log) {
		line = strings.TrimSpace(line)
		if inner, ok := strings.CutPrefix(line, "Caused by: "); ok {
			cause = inner
		} else if cause == "" && errorSign.MatchString(line) {
			cause = line
		}
	}
	return strings.TrimSuffix(cause, ".")
}
