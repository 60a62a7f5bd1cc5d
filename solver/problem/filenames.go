package problem

import (
	"path/filepath"
	"strings"

	"github.com/twopath/twopath/internal/base/lazy"
)

// This file knows which files belong together by their names.

func nameOfFile(path string) string {
	name := strings.TrimSuffix(filepath.Base(path), ".gz")
	name = strings.TrimSuffix(name, filepath.Ext(name))
	return strings.TrimSuffix(name, ".edges")
}

var paperName = lazy.Regexp(`^a([0-9]+-[0-9]+)$`)

// FileNames returns the names under which [Load] finds an instance's demands beside its edges.
func FileNames(instanceName string) (edges, demands string) {
	if m := paperName().FindStringSubmatch(instanceName); m != nil {
		return instanceName + ".txt", "d" + m[1] + "-r.txt"
	}
	return instanceName + ".edges.txt", instanceName + ".demands.txt"
}

func demandsBeside(path string) string {
	if trips, isTNTP := tntpSibling(path, "trips"); isTNTP {
		return trips
	}
	dir, base := filepath.Split(path)
	if at := strings.LastIndex(base, "edges"); at >= 0 {
		return dir + base[:at] + "demands" + base[at+len("edges"):]
	}
	if m := paperName().FindStringSubmatch(nameOfFile(path)); m != nil {
		return dir + "d" + m[1] + "-r.txt"
	}
	return dir + nameOfFile(path) + ".demands" + filepath.Ext(base)
}

// tntpSibling turns NAME_net.tntp into the name of another of that network's files.
func tntpSibling(path, kind string) (sibling string, isTNTP bool) {
	stem, isTNTP := strings.CutSuffix(path, "_net.tntp")
	return stem + "_" + kind + ".tntp", isTNTP
}
