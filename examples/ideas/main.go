// This program is twopath with more methods. Each of the other files registers one.
package main

import "github.com/twopath/twopath/cmd/twopath/cli"

func main() { cli.Main() }
