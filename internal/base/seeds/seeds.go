// Package seeds reads and writes sets of seeds, such as "1-10,15".
package seeds

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/twopath/twopath/internal/base/parkmiller"
)

const most = 100_000

var (
	dash      = regexp.MustCompile(`\s*(-|–|\.\.)\s*`)
	separator = regexp.MustCompile(`[\s,;]+`)
)

// Parse returns the seeds in ascending order, each once.
func Parse(text string) ([]int, error) {
	var list []int
	for _, item := range separator.Split(strings.Trim(dash.ReplaceAllString(text, "-"), " ,;"), -1) {
		from, to, isRange := strings.Cut(item, "-")
		if !isRange {
			to = from
		}
		first, err1 := strconv.Atoi(from)
		last, err2 := strconv.Atoi(to)
		if err1 != nil || err2 != nil || first > last {
			return nil, fmt.Errorf("%.40q is not a seed or a rising range of seeds, such as 1-10", item)
		}
		for _, seed := range []int{first, last} {
			if err := parkmiller.CheckSeed(seed); err != nil {
				return nil, err
			}
		}
		if len(list)+last-first >= most {
			return nil, fmt.Errorf("%.40s is over the limit of %d seeds", text, most)
		}
		for seed := first; seed <= last; seed++ {
			list = append(list, seed)
		}
	}
	slices.Sort(list)
	return slices.Compact(list), nil
}

// Format writes ascending seeds as Parse reads them.
func Format(list []int) string {
	var items []string
	for start, end := 0, 0; start < len(list); start = end + 1 {
		for end = start; end+1 < len(list) && list[end+1] == list[end]+1; {
			end++
		}
		item := strconv.Itoa(list[start])
		if end > start {
			item += "-" + strconv.Itoa(list[end])
		}
		items = append(items, item)
	}
	return strings.Join(items, ",")
}
