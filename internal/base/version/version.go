// Package version names this build.
package version

import (
	"runtime/debug"
)

// stamp is set by the Makefile.
var stamp string

// String is the release or the commit, and "devel" where the build recorded neither.
func String() string {
	if stamp != "" {
		return stamp
	}
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, module := range append(info.Deps, &info.Main) {
			if module.Path == "github.com/twopath/twopath" && module.Version != "(devel)" && module.Version != "" {
				return module.Version
			}
		}
	}
	return "devel"
}
