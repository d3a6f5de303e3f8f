// Package verdict words the report of a verification, as text and as JSON.
package verdict
