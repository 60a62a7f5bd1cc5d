package records

import "slices"

// Results are the contents of a folder.
type Results struct {
	Dir string
	Manifest
	Runs []Run
	// Warnings say what reading passed over.
	Warnings []string
	// Notes say what else a user should know of a change to the folder.
	Notes []string
	index map[Key]int
}

// Run finds a run.
func (r *Results) Run(key Key) (Run, bool) {
	if i, ok := r.index[key]; ok {
		return r.Runs[i], true
	}
	return Run{}, false
}

func (r *Results) add(run Run) {
	if r.index == nil {
		r.index = map[Key]int{}
	}
	r.index[run.Key] = len(r.Runs)
	r.Runs = append(r.Runs, run)
}

// Index makes the runs findable, after Runs was set directly.
func (r *Results) Index() {
	r.index = map[Key]int{}
	for i, run := range r.Runs {
		r.index[run.Key] = i
	}
}

// Keep drops the runs for which keep is false. It leaves the old slice of runs as it was.
func (r *Results) Keep(keep func(Run) bool) {
	var kept Results
	for _, run := range r.Runs {
		if keep(run) {
			kept.add(run)
		}
	}
	r.Runs = kept.Runs
	r.index = kept.index
}

// Sort orders the runs by instance, variant and seed.
func (r *Results) Sort() {
	slices.SortFunc(r.Runs, func(a, b Run) int { return a.Compare(b.Key) })
	r.Index()
}

// Missing lists the planned runs that have no row.
func (r *Results) Missing() (missing []Key) {
	for _, key := range r.Planned() {
		if _, done := r.index[key]; !done {
			missing = append(missing, key)
		}
	}
	return missing
}
