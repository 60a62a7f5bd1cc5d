package netfile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/twopath/twopath/internal/base/textio"
)

var (
	moneyNames vocabulary = strings.Fields(
		"cost costs price prices capex eur euro euros usd dollars gbp")
	// A measure stands for the cost in a table that has nothing else.
	measureNames vocabulary = strings.Fields("weight length distance c w")
	// neverCosts may stand beside a measure without a doubt.
	neverCosts vocabulary = strings.Fields("id index key nr no row capacity bandwidth lanes " +
		"speed type class year flow volume x y lat lon latitude longitude")
)

// costColumn chooses among the columns that hold no nodes. It takes the one named cost, or the only
// one about money, or the only numeric one that could be a cost.
func (h header) costColumn(others, numeric []int, o Options) (int, error) {
	if o.CostColumn != "" {
		return h.askedColumn(others, o)
	}
	mayBeCost := func(name string) bool {
		return !neverCosts.appearsIn(name) && !rowNumberNames.names(name)
	}
	for _, candidates := range [][]int{
		h.where(others, vocabulary{"cost"}.names),
		h.where(numeric, moneyNames.appearsIn),
		h.where(numeric, mayBeCost),
		// These have no number in their first rows, which the reading will refuse by line.
		h.where(others, slices.Concat(moneyNames, measureNames).names),
	} {
		switch len(candidates) {
		case 0:
			continue
		case 1:
			return candidates[0], nil
		}
		return 0, fmt.Errorf("the cost may be in any of the columns %s; choose one with %s",
			h.list(candidates), o.Advice("cost_column"))
	}
	return 0, fmt.Errorf("found no cost among the columns %s; head one cost, or name it with %s",
		quoted(h), o.Advice("cost_column"))
}

// askedColumn goes by the whole name, then by the name without its unit, and then by number.
func (h header) askedColumn(others []int, o Options) (int, error) {
	asked := o.CostColumn
	isExactly := func(name string) bool { return textio.Key(name) == textio.Key(asked) }
	isRoughly := vocabulary{joinedWords(asked)}.names
	for _, matches := range [][]int{h.where(others, isExactly), h.where(others, isRoughly)} {
		if len(matches) == 1 {
			return matches[0], nil
		}
	}
	if number, err := strconv.Atoi(asked); err == nil && slices.Contains(others, number-1) {
		return number - 1, nil
	}
	return 0, fmt.Errorf("%s %.40q names no one column among %s",
		o.Name("cost_column"), asked, h.list(others))
}
