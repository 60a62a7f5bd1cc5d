// Package version names this build.
package version

import (
	"cmp"
	"runtime/debug"
)

const modulePath = "github.com/twopath/twopath"

// stamp is set by the Makefile, and by users who follow docs/variants.md, so it keeps its name.
var stamp string

// String is the release or the commit, and "devel" where the build recorded neither.
func String() string {
	info, _ := debug.ReadBuildInfo()
	return cmp.Or(stamp, versionIn(info), "devel")
}

func versionIn(info *debug.BuildInfo) string {
	if info == nil {
		return ""
	}
	for _, module := range append(info.Deps, &info.Main) {
		if module.Path != modulePath {
			continue
		}
		// The version of a replaced module says nothing of the code that stands in for it.
		if version := cmp.Or(module.Replace, module).Version; version != "(devel)" {
			return version
		}
	}
	return ""
}
