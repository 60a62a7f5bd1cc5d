// Command twopath reproduces the published experiments on the 2-path network design problem,
// compares new methods with them, and solves instances.
package main

import "github.com/twopath/twopath/cmd/twopath/cli"

func main() { cli.Main() }
