package local

import (
	"archive/zip"
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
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

// fetch puts the release in dir, whole or not at all.
func fetch(ctx context.Context, o Options, r release, dir string) error {
	unlock, err := lock(ctx, dir+".lock", func() { o.report("Waiting for another catalog to fetch Neo4j...") })
	if err != nil {
		return err
	}
	defer unlock()
	if matchesManifest(dir) {
		return nil
	}
	if exists(dir) {
		o.report("The copy of Neo4j in " + dir + " is damaged.")
	}
	o.report("Fetching Neo4j " + string(r) + " with Maven, once, into " + dir + "...")

	// Each attempt has a folder of its own, as the Maven of a killed catalog may still be writing.
	attempts := dir + ".partial"
	_ = os.RemoveAll(attempts)
	defer os.RemoveAll(attempts)
	if err := os.MkdirAll(attempts, 0o755); err != nil {
		return err
	}
	stage, err := os.MkdirTemp(attempts, "")
	if err != nil {
		return err
	}
	if err := download(ctx, o, r, stage, dir+".log"); err != nil {
		return err
	}
	if err := writeManifest(stage); err != nil {
		return err
	}
	if err := os.RemoveAll(dir); err != nil {
		return err
	}
	return os.Rename(stage, dir)
}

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
			if files := strings.Count(readText(log), "Downloaded from "); files > 0 {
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

// The contents of a release's folder in the cache.
const (
	libDir       = "lib"
	manifestFile = "manifest"
)

// jarsIn returns the names of the jars in a folder, in order. There are none if it cannot be read.
func jarsIn(lib string) []string {
	jars, _ := fs.Glob(os.DirFS(lib), "*.jar") // the pattern is well formed
	return jars
}

// manifest lists the sum, size and name of each jar. The sum guards against accidents, and is
// quick enough to check at every start.
func manifest(dir string) (string, error) {
	var list strings.Builder
	for _, jar := range jarsIn(filepath.Join(dir, libDir)) {
		file, err := os.Open(filepath.Join(dir, libDir, jar))
		if err != nil {
			return "", err
		}
		sum := crc32.NewIEEE()
		size, err := io.Copy(sum, file)
		file.Close()
		if err != nil {
			return "", err
		}
		fmt.Fprintf(&list, "%08x %d %s\n", sum.Sum32(), size, jar)
	}
	return list.String(), nil
}

func writeManifest(dir string) error {
	list, err := manifest(dir)
	if err != nil {
		return err
	}
	return writeFile(filepath.Join(dir, manifestFile), list)
}

// matchesManifest reports whether dir holds exactly the jars that were fetched.
func matchesManifest(dir string) bool {
	list, err := manifest(dir)
	return err == nil && list != "" && list == readText(filepath.Join(dir, manifestFile))
}

// checkJars reads every jar through, which checks the sum of each file in it.
func checkJars(lib string) error {
	jars := jarsIn(lib)
	if len(jars) == 0 {
		return errors.New("it holds no jar")
	}
	for _, jar := range jars {
		if err := checkJar(filepath.Join(lib, jar)); err != nil {
			return fmt.Errorf("%s: %w", jar, err)
		}
	}
	return nil
}

func checkJar(path string) error {
	jar, err := zip.OpenReader(path)
	if err != nil {
		return err
	}
	defer jar.Close()
	for _, file := range jar.File {
		content, err := file.Open()
		if err != nil {
			return err
		}
		_, err = io.Copy(io.Discard, content)
		content.Close()
		if err != nil {
			return err
		}
	}
	return nil
}
