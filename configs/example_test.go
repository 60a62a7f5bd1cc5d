package configs_test

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/configs"
)

func ExampleNames() {
	fmt.Println(slices.Contains(configs.Names(), "table3"))
	// Output: true
}
