// Package local runs the Neo4j Community server that catalog uses when it is given no URI.
//
// The server is a separate process that outlives its starter, so that the next command finds it
// running. It listens on loopback only and has a random password. Each home folder has one
// server, however many processes start it at once. The server's code is fetched with the user's
// Maven into a cache that all homes share.
//
// [Start] returns the running server's URI and password, [Status] describes it, and [Stop] ends
// it. The zero [Options] mean the user's own home. A start that finds no server takes these steps:
//
//  1. Lock the home, so that starts and stops take turns (server.go).
//  2. Choose a release that is no older than the data (data.go).
//  3. Find Java, and fetch the release unless the cache holds it whole (install.go, fetch.go).
//  4. Write the settings, and give a new server its password (settings.go, data.go).
//  5. Run Java, and record its process and port in the home (launch.go, process.go).
//  6. Wait until it answers a query (launch.go).
//
// A start may be killed at any step, and the next one recovers. No step deletes data.
package local
