package experiments

import (
	"fmt"
	"strconv"
	"strings"
)

// Shard is part Index of Count, from 1.
type Shard struct{ Index, Count int }

// Whole is the shard that has every run.
var Whole = Shard{Index: 1, Count: 1}

// ParseShard reads I/N. The empty text is the whole plan.
func ParseShard(text string) (Shard, error) {
	if text == "" {
		return Whole, nil
	}
	indexText, countText, _ := strings.Cut(text, "/")
	index, badIndex := strconv.Atoi(indexText)
	count, badCount := strconv.Atoi(countText)
	areNumbers := badIndex == nil && badCount == nil
	inRange := index >= 1 && index <= count
	if !areNumbers || !inRange {
		return Shard{}, Flag("shard").Errorf("%q is not I/N with I from 1 to N", text)
	}
	return Shard{index, count}, nil
}

// Folder is the name of the shard's default results folder.
func (s Shard) Folder() string { return fmt.Sprintf("%d-of-%d", s.Index, s.Count) }

// owns deals the turns out like cards.
func (s Shard) owns(turn int) bool { return turn%s.Count == s.Index-1 }
