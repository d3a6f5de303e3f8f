// Package syntax holds what the readers of the two notations share.
package syntax
