package experiments

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
)

// unit is the runs of one instance and seed that one worker does in a row: an equal-time pair, or a
// sweep that shares its heuristic.
type unit struct {
	instance *instance
	seed     int
	variants []*variant
}

func (u unit) key(v *variant) records.Key {
	return records.Key{Instance: u.instance.Name, Variant: v.Name, Seed: u.seed}
}

func (u unit) budget(v *variant) solver.Budget {
	in := u.instance
	b := v.budget.For(in.Nodes, in.Edges, in.Demands)
	if b.Target == nil && len(in.Targets) > 0 {
		b.Target = &in.Targets[len(in.Targets)-1]
	}
	return b
}

// shard is part index of count, from 1.
type shard struct{ index, count int }

func parseShard(text string) (shard, error) {
	if text == "" {
		return shard{1, 1}, nil
	}
	index, count, _ := strings.Cut(text, "/")
	i, err1 := strconv.Atoi(index)
	n, err2 := strconv.Atoi(count)
	if err1 != nil || err2 != nil || i < 1 || i > n {
		return shard{}, flagList("shard", nil).Errorf("%q is not I/N with I from 1 to N", text)
	}
	return shard{i, n}, nil
}

func (s shard) folder() string { return fmt.Sprintf("%d-of-%d", s.index, s.count) }

// groups joins each follower with its leader, and the variants of an MPO sweep with each other.
func (e *experiment) groups() (groups [][]*variant) {
	for _, v := range e.variants {
		at := slices.IndexFunc(groups, func(group []*variant) bool {
			first := group[0]
			sameSweep := first.Family == v.Family && first.Once() == v.Once()
			return slices.Contains(group, v.leader) || v.leader == nil && v.Algorithm == "mpo" && sameSweep
		})
		if at < 0 {
			at, groups = len(groups), append(groups, nil)
		}
		groups[at] = append(groups[at], v)
	}
	return groups
}

// pending lists a shard's units, small instances first, less the runs that are done. A unit's shard
// depends on the plan alone.
func (e *experiment) pending(s shard, done func(records.Key) bool) (units []unit) {
	groups := e.groups()
	for i, in := range e.instances {
		for j, seed := range e.seeds {
			for g, group := range groups {
				u, turn := unit{instance: in, seed: seed}, i*len(e.seeds)+j+g
				if group[0].Once() {
					u.seed, turn = 1, i+g
				}
				u.variants = slices.DeleteFunc(slices.Clone(group), func(v *variant) bool { return done(u.key(v)) })
				if turn%s.count == s.index-1 && len(u.variants) > 0 && (j == 0 || !group[0].Once()) {
					units = append(units, u)
				}
			}
		}
	}
	return units
}

func countRuns(units []unit) (runs int) {
	for _, u := range units {
		runs += len(u.variants)
	}
	return runs
}
