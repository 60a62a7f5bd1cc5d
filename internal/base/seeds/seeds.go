// Package seeds reads and writes sets of seeds, such as "1-10,15".
package seeds

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/twopath/twopath/internal/base/lazy"
	"github.com/twopath/twopath/internal/base/parkmiller"
)

const most = 100_000

var (
	dash      = lazy.Regexp(`\s*(-|–|\.\.)\s*`)
	separator = lazy.Regexp(`[\s,;]+`)
)

// Parse returns the seeds in ascending order, each once.
func Parse(text string) ([]int, error) {
	plain := strings.Trim(dash().ReplaceAllString(text, "-"), " ,;")
	var list []int
	for _, item := range separator().Split(plain, -1) {
		first, last, err := parseRange(item)
		if err != nil {
			return nil, err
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

func parseRange(item string) (first, last int, err error) {
	from, to, isRange := strings.Cut(item, "-")
	if !isRange {
		to = from
	}
	first, badFirst := strconv.Atoi(from)
	last, badLast := strconv.Atoi(to)
	areNumbers := badFirst == nil && badLast == nil
	if !areNumbers || first > last {
		return 0, 0, fmt.Errorf("%.40q is not a seed or a rising range of seeds, such as 1-10", item)
	}
	return first, last, cmp.Or(parkmiller.CheckSeed(first), parkmiller.CheckSeed(last))
}

// Format writes ascending seeds as Parse reads them.
func Format(list []int) string {
	var items []string
	for len(list) > 0 {
		length := 1
		for length < len(list) && list[length] == list[0]+length {
			length++
		}
		item := strconv.Itoa(list[0])
		if length > 1 {
			item += "-" + strconv.Itoa(list[length-1])
		}
		items = append(items, item)
		list = list[length:]
	}
	return strings.Join(items, ",")
}
