package local

import "fmt"

// javaFlags suit a server that idles on a laptop between bulk writes: the heap starts small,
// may grow to half the memory, and shrinks again when idle.
var javaFlags = []string{
	"-XX:+UseG1GC",
	"-Xms256m",
	"-XX:MaxRAMPercentage=50",
	"-XX:G1PeriodicGCInterval=300000",
	"-XX:+ExitOnOutOfMemoryError", // the next command starts a sound server
	"-XX:-UsePerfData",
	"-Dfile.encoding=UTF-8",
	"--add-opens=java.base/java.nio=ALL-UNNAMED",
	"--add-opens=java.base/java.io=ALL-UNNAMED",
	"--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
	"--add-opens=java.base/java.util.concurrent=ALL-UNNAMED",
	"--enable-native-access=ALL-UNNAMED",
}

const commonSettings = `# catalog writes this file at each start. Edits are lost.

# Bolt on loopback is the only way in, and nothing goes out.
server.default_listen_address=127.0.0.1
server.bolt.listen_address=%[1]s
server.bolt.advertised_address=%[1]s
server.http.enabled=false
server.https.enabled=false
server.bolt.telemetry.enabled=false
dbms.usage_report.enabled=false
dbms.security.allow_csv_import_from_file_urls=false

# The password cannot be guessed, so a lock-out would only keep its owner out.
dbms.security.auth_max_failed_attempts=0

# Memory is taken as the data grows.
server.memory.pagecache.size=1g

# A small catalogue takes little disk.
db.tx_log.preallocate=false
db.tx_log.rotation.size=32m
db.tx_log.rotation.retention_policy=2 files

# Not every release knows every setting below. The quiet period would add 10 s to a stop.
server.config.strict_validation.enabled=false
`

const release5Settings = `internal.dbms.bolt.netty_server_shutdown_quiet_period=0
`

// calendarSettings are for the releases named by year, which would otherwise announce themselves
// to the local network. A new database speaks the newer Cypher, as a hosted one may.
const calendarSettings = `internal.dbms.bolt.netty_server_shutdown_quiet_period_duration=0s
dbms.fleet_manager.enabled=false
server.fleet_discovery.enabled=false
db.query.default_language=CYPHER_25
`

// settings returns the text of neo4j.conf.
func settings(r release, port int) string {
	common := fmt.Sprintf(commonSettings, address(port))
	if r.before(firstCalendarRelease) {
		return common + release5Settings
	}
	return common + calendarSettings
}
