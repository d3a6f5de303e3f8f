package main

import "testing"

func TestCheckScripts(t *testing.T) { runScripts(t, "check", nil) }
