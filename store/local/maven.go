package local

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

const pom = `<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>catalog</groupId>
  <artifactId>server</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <dependencies>
    <dependency>
      <groupId>org.neo4j</groupId>
      <artifactId>neo4j</artifactId>
      <version>%s</version>
    </dependency>
  </dependencies>
</project>
`

// download has Maven copy the jars of a release into stage's lib folder.
func download(ctx context.Context, o Options, r release, stage, log string) error {
	if err := os.WriteFile(filepath.Join(stage, "pom.xml"), fmt.Appendf(nil, pom, r), 0o644); err != nil {
		return err
	}
	// Maven trusts its local repository, so a jar damaged there needs a second try without it.
	const scratch = "repository"
	defer os.RemoveAll(filepath.Join(stage, scratch))
	lib := filepath.Join(stage, libDir)
	var damage error
	for _, flags := range [][]string{nil, {"-Dmaven.repo.local=" + scratch}} {
		if err := os.RemoveAll(lib); err != nil {
			return err
		}
		if err := runMaven(ctx, o, r, stage, log, flags); err != nil {
			return err
		}
		damage = checkJars(lib)
		if damage == nil {
			return nil
		}
		o.report("Maven's copy is damaged: " + damage.Error())
	}
	return &FetchError{Release: string(r), Cause: damage.Error(), Log: log}
}

// runMaven runs Maven in stage, with its output in the file log, and reports its progress.
func runMaven(ctx context.Context, o Options, r release, stage, log string, flags []string) error {
	args := slices.Concat(flags, []string{
		"--batch-mode",
		"--strict-checksums",
		"--update-snapshots", // retries downloads that failed before
		"org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies",
		"-DincludeScope=runtime",
		"-Dmdep.prependGroupId=true",
		"-DoutputDirectory=" + libDir,
	})
	cmd := exec.CommandContext(ctx, "mvn", args...)
	out, err := os.Create(log)
	if err != nil {
		return err
	}
	defer out.Close()
	cmd.Dir = stage
	cmd.Env = javaEnvironment()
	cmd.Stdout = out
	cmd.Stderr = out
	done := make(chan error, 1)
	go func() { done <- cmd.Run() }()
	tick := time.NewTicker(4 * time.Second)
	defer tick.Stop()
	for {
		select {
		case <-tick.C:
			output, _ := os.ReadFile(log)
			if files := bytes.Count(output, []byte("Downloaded from ")); files > 0 {
				o.report(fmt.Sprintf("  %d files fetched", files))
			}
		case err := <-done:
			if ctx.Err() != nil {
				return ctx.Err()
			}
			if err == nil {
				return nil
			}
			return &FetchError{Release: string(r), Cause: firstMavenError(readText(log), err), Log: log}
		}
	}
}

// firstMavenError returns the first error in Maven's output, or else how it exited.
func firstMavenError(output string, exit error) string {
	for line := range strings.Lines(output) {
		if _, message, ok := strings.Cut(line, "[ERROR] "); ok {
			return strings.TrimSuffix(strings.TrimSpace(message), " -> [Help 1]")
		}
	}
	return exit.Error()
}
