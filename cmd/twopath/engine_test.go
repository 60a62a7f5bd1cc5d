package main

import (
	"encoding/json"
	"os"
	"testing"
)

// slowCBC finds nothing, and answers each SIGINT by noting it.
const slowCBC = `#!/bin/sh
[ "$1" = -quit ] && exit
trap 'touch "${0%/*}/asked"' INT
touch "${0%/*}/started"
while :; do sleep 0.05; done
`

func TestASecondInterruptEndsASlowEngineAndKeepsTheAnswer(t *testing.T) {
	s := newSandbox(t, "")
	_ = os.WriteFile(s.dir+"/cbc", []byte(slowCBC), 0o777)
	t.Setenv("PATH", s.dir+":"+os.Getenv("PATH"))
	program := s.start("twopath solve a30-1 --algorithm exact --set engine=cbc --json >result.json")
	for _, file := range []string{"started", "asked"} {
		s.await(file, func() bool { _, err := os.Stat(s.dir + "/" + file); return err == nil })
		_ = program.Process.Signal(os.Interrupt)
	}
	exit := program.Wait()
	var result struct {
		Cost   int
		Status string
	}
	data, _ := os.ReadFile(s.dir + "/result.json")
	err := json.Unmarshal(data, &result)
	if exit != nil || err != nil || result.Cost == 0 || result.Status != "interrupted" {
		t.Error(exit, err, result)
	}
	s.awaitCleanScratch()
}
