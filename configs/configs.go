// Package configs embeds the experiments that ship with twopath.
package configs

import "embed"

// Files holds NAME.yaml for each config that `twopath run NAME` knows.
//
//go:embed *.yaml
var Files embed.FS
