// Package randmodel makes small random models for property tests.
package randmodel
