// Package version names this build.
package version

import "runtime/debug"

const modulePath = "github.com/twopath/twopath"

// stamp is set by the Makefile.
var stamp string

// String is the release or the commit, and "devel" where the build recorded neither.
func String() string {
	if stamp != "" {
		return stamp
	}
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, module := range append(info.Deps, &info.Main) {
			hasVersion := module.Version != "(devel)" && module.Version != ""
			if module.Path == modulePath && hasVersion {
				return module.Version
			}
		}
	}
	return "devel"
}
