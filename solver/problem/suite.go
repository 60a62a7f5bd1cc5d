package problem

import "fmt"

// Suite returns the instance names of a suite, small ones first, or nil if there is no such suite.
//
//   - paper: the paper's 25, and a100 to a500 for its groups of five
//   - sparse, light, wide, regional: 100 and 300 nodes, with seeds 101 to 104
//   - harder: those four families together
func Suite(name string) []string {
	cross := func(families []string, sizes, seeds []int) (names []string) {
		for _, nodes := range sizes {
			for _, family := range families {
				for _, seed := range seeds {
					names = append(names, fmt.Sprintf("%s%d-%d", family, nodes, seed))
				}
			}
		}
		return names
	}
	paperSeeds, harderSeeds := []int{1, 10, 100, 1000, 10000}, []int{101, 102, 103, 104}
	switch name {
	case "paper":
		return cross([]string{"a"}, []int{100, 200, 300, 400, 500}, paperSeeds)
	case "a100", "a200", "a300", "a400", "a500":
		return cross([]string{"a"}, []int{100 * int(name[1]-'0')}, paperSeeds)
	case "harder":
		return cross([]string{"sparse", "light", "wide", "regional"}, []int{100, 300}, harderSeeds)
	case "sparse", "light", "wide", "regional":
		return cross([]string{name}, []int{100, 300}, harderSeeds)
	}
	return nil
}
