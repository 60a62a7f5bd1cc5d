package records

import (
	"maps"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/seeds"
)

// A run's revision says which version of its method made it. It is stored in the manifest: a
// variant has the revision that its new runs get, and lists the runs that have another.

// RevisionRuns are a variant's runs that one revision made.
type RevisionRuns struct {
	// Revision is empty for runs of the first release, which stored none.
	Revision string `json:"revision"`
	// Seeds has a list such as "1-10" for each instance.
	Seeds map[string]string `json:"seeds"`
}

// BuildRevision starts the revision of a method that declares none. The rest is the checksum of the
// program that holds the method.
const BuildRevision = "build "

// IsBuildRevision is true of such a revision.
func IsBuildRevision(revision string) bool { return strings.HasPrefix(revision, BuildRevision) }

// DescribeRevision words a revision for a message.
func DescribeRevision(revision string) string {
	switch {
	case revision == "":
		return "the first release"
	case IsBuildRevision(revision):
		return revision
	}
	return "revision " + revision
}

// CommandAlgorithm stands for the algorithm of an outside program. That has files with checksums,
// and no revision.
const CommandAlgorithm = "command"

// assignRevisions gives each run that was read the revision that the manifest has for it.
func (r *Results) assignRevisions() {
	current := map[string]string{}
	other := map[Key]string{}
	for _, v := range r.Variants {
		current[v.Name] = v.Revision
		for _, group := range v.OtherRevisions {
			for _, key := range group.keys(v.Name) {
				other[key] = group.Revision
			}
		}
	}
	for i, run := range r.Runs {
		revision, isOther := other[run.Key]
		if !isOther {
			revision = current[run.Variant]
		}
		r.Runs[i].Revision = revision
	}
}

func (g RevisionRuns) keys(variant string) (keys []Key) {
	for instance, text := range g.Seeds {
		// Reading has checked the seeds.
		list, _ := seeds.Parse(text)
		for _, seed := range list {
			keys = append(keys, Key{instance, variant, seed})
		}
	}
	return keys
}

// withOtherRevisions returns the manifest from which assignRevisions gives each run its own again.
func (r *Results) withOtherRevisions() Manifest {
	m := r.clone()
	byVariant := map[string][]Run{}
	for _, run := range r.Runs {
		byVariant[run.Variant] = append(byVariant[run.Variant], run)
	}
	for i, v := range r.Variants {
		others := slices.DeleteFunc(byVariant[v.Name], func(run Run) bool {
			return run.Revision == v.Revision
		})
		m.Variants[i].OtherRevisions = groupByRevision(others)
	}
	return m
}

func groupByRevision(runs []Run) (groups []RevisionRuns) {
	lists := map[string]map[string][]int{}
	for _, run := range runs {
		if lists[run.Revision] == nil {
			lists[run.Revision] = map[string][]int{}
		}
		lists[run.Revision][run.Instance] = append(lists[run.Revision][run.Instance], run.Seed)
	}
	for _, revision := range slices.Sorted(maps.Keys(lists)) {
		group := RevisionRuns{Revision: revision, Seeds: map[string]string{}}
		for instance, list := range lists[revision] {
			slices.Sort(list)
			group.Seeds[instance] = seeds.Format(list)
		}
		groups = append(groups, group)
	}
	return groups
}
