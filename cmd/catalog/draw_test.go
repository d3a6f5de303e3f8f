package main

import "testing"

func TestDraw(t *testing.T) { runScripts(t, "draw", nil) }
