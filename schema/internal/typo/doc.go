// Package typo recognises slips of the keyboard that are the same in both notations.
package typo
