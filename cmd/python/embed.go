// Package python gives the program the one script that it shares with the Python package in
// this folder.
package python

import _ "embed"

// PySBExporter is the script that writes a PySB model as BNGL.
//
//go:embed rule_catalog/pysb_export.py
var PySBExporter []byte
