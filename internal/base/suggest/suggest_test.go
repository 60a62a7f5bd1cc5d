package suggest

import "fmt"

func ExampleUnknown() {
	fmt.Println(Unknown("key", "Seds", []string{"name", "seeds"}))
	fmt.Println(Unknown("key", "any", nil))
	// Output:
	// unknown key "Seds"; did you mean "seeds"? (valid: name, seeds)
	// unknown key "any"
}
