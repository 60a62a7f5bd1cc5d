package problem

import (
	"fmt"
	"slices"
	"strconv"
)

var (
	paperSizes = []int{100, 200, 300, 400, 500}
	paperSeeds = []int{1, 10, 100, 1000, 10000}

	harderFamilies = []string{"sparse", "light", "wide", "regional"}
	harderSizes    = []int{100, 300}
	harderSeeds    = []int{101, 102, 103, 104}
)

// Suite returns the instance names of a suite, small ones first, or nil if there is no such suite.
//
//   - paper: the paper's 25, and a100 to a500 for its groups of five
//   - sparse, light, wide, regional: 100 and 300 nodes, with seeds 101 to 104
//   - harder: those four families together
func Suite(name string) []string {
	switch {
	case name == "paper":
		return instanceNames([]string{paperFamily}, paperSizes, paperSeeds)
	case name == "harder":
		return instanceNames(harderFamilies, harderSizes, harderSeeds)
	case slices.Contains(harderFamilies, name):
		return instanceNames([]string{name}, harderSizes, harderSeeds)
	}
	for _, nodes := range paperSizes {
		if name == paperFamily+strconv.Itoa(nodes) {
			return instanceNames([]string{paperFamily}, []int{nodes}, paperSeeds)
		}
	}
	return nil
}

func instanceNames(families []string, sizes, seeds []int) (names []string) {
	for _, nodes := range sizes {
		for _, family := range families {
			for _, seed := range seeds {
				names = append(names, fmt.Sprintf("%s%d-%d", family, nodes, seed))
			}
		}
	}
	return names
}
