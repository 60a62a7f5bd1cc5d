package experiments

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAScriptThatCannotStartIsToldWhy(t *testing.T) {
	for text, want := range map[string]string{
		"#!/bin/sh\nexit\r\n":        "<nil>",
		"\x7fELF\r\n":                "<nil>",
		"#!/bin/sh\r\nexit\r\n":      "Windows line endings",
		"#!/usr/bin/env python3\r\n": "Windows line endings",
		"\uFEFF#!/bin/sh\n":          "byte order mark",
		"#! /no/such/python3 -u\n":   "interpreter /no/such/python3 does not exist",
	} {
		path := filepath.Join(t.TempDir(), "mine")
		_ = os.WriteFile(path, []byte(text), 0o777)
		if got := fmt.Sprint(checkScript(path, ".")); !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestASwitchThatIsOffIsNoArgument(t *testing.T) {
	p := newPlan(t, `
instances: a30-1
seeds: 1
variants:
  mine: {command: [sh, -c, 'echo "$# $*"; exit 1', "{solution}", "{fast}", "x{fast}", ""], fast: ["-f", ""]}`)
	runs := mustRun(t, p, Options{Jobs: 1}).Runs
	for i, want := range []string{"3 -f x-f", "2 x"} {
		if !strings.HasSuffix(runs[i].Message, "output: "+want) {
			t.Errorf("%s: got %q, want the arguments %q", runs[i].Variant, runs[i].Message, want)
		}
	}
}
