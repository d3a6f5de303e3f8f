package local

import (
	"archive/zip"
	"context"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
)

// An installation is a release in the cache, checked, with a Java that can run it.
type installation struct {
	release release
	dir     string
	java    string
}

// install fetches the release unless the cache holds it whole.
func install(ctx context.Context, o Options, r release) (installation, error) {
	cache, err := o.cache()
	if err != nil {
		return installation{}, err
	}
	dir := filepath.Join(cache, "neo4j", string(r))
	whole := matchesManifest(dir)
	java, version := findJava(ctx)
	_, errMaven := exec.LookPath("mvn")
	if err := ctx.Err(); err != nil {
		return installation{}, err
	}
	tools := &ToolsError{
		Release:    string(r),
		JavaNeeded: r.oldestJava(),
		JavaFound:  version,
		JavaPath:   java,
		NoMaven:    !whole && errMaven != nil,
	}
	if tools.JavaFound < tools.JavaNeeded || tools.NoMaven {
		return installation{}, tools
	}
	if !whole {
		err = fetch(ctx, o, r, dir)
	}
	return installation{release: r, dir: dir, java: java}, err
}

// command prepares Java to run the release's code on the server folder f.
func (i installation) command(ctx context.Context, f folder, args ...string) *exec.Cmd {
	classPath := []string{"-cp", filepath.Join(i.dir, libDir, "*")}
	cmd := exec.CommandContext(ctx, i.java, slices.Concat(classPath, args)...)
	cmd.Dir = string(f)
	cmd.Env = append(javaEnvironment(), "NEO4J_HOME="+string(f), "NEO4J_CONF="+f.path(confDir))
	return cmd
}

// mainClass returns the server's entry point, which newer releases renamed.
func (i installation) mainClass() string {
	path := filepath.Join(i.dir, libDir, "org.neo4j.neo4j-"+string(i.release)+".jar")
	if jar, err := zip.OpenReader(path); err == nil {
		defer jar.Close()
		if _, err := fs.Stat(jar, "org/neo4j/server/Neo4jCommunity.class"); err == nil {
			return "org.neo4j.server.Neo4jCommunity"
		}
	}
	return "org.neo4j.server.CommunityEntryPoint"
}

// findJava returns the Java of JAVA_HOME, else of PATH, and its major version: 0 if it does not run.
func findJava(ctx context.Context) (path string, version int) {
	if home := os.Getenv("JAVA_HOME"); home != "" {
		path, _ = filepath.Abs(filepath.Join(home, "bin", "java"))
	} else {
		path, _ = exec.LookPath("java")
	}
	if path == "" {
		return "", 0
	}
	out, err := exec.CommandContext(ctx, path, "-version").CombinedOutput()
	if err != nil {
		return path, 0
	}
	return path, javaVersion(string(out))
}

// javaVersion reads the output of java -version, where Java 8 calls itself 1.8.
func javaVersion(banner string) int {
	match := regexp.MustCompile(`version "(?:1\.)?(\d+)`).FindStringSubmatch(banner)
	if match == nil {
		return 0
	}
	version, _ := strconv.Atoi(match[1])
	return version
}

// javaEnvironment returns the environment for Java, without the user's NEO4J_ variables: they are
// meant for other servers.
func javaEnvironment() []string {
	env := slices.DeleteFunc(os.Environ(), func(entry string) bool { return strings.HasPrefix(entry, "NEO4J_") })
	if runtime.GOOS == "linux" {
		// In the C locale Java cannot open a path that has an accent.
		env = append(env, "LC_ALL=C.UTF-8")
	}
	return env
}
