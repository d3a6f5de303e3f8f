// Package local runs the Neo4j Community server that catalog uses when it is given no URI.
//
// The server is a separate process that outlives its starter, so that the next command finds it
// running. It listens on loopback only and has a random password. Each home folder has one
// server, however many processes start it at once. The server's code is fetched with the user's
// Maven into a cache that all homes share.
package local
