package experiments

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/twopath/twopath/internal/base/child"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/solver"
)

// CheckNeeds fails if the variant lacks something outside this program.
func (v *Variant) CheckNeeds(o Options) error {
	if err := v.findNeeds(o); err != nil {
		return fmt.Errorf("variant %s: %w", v.Name, err)
	}
	return nil
}

func (v *Variant) findNeeds(o Options) error {
	engine, notice, err := v.Clock().EngineOf(v.Method)
	makesDo := engine == solver.BuiltinEngine && notice != ""
	switch {
	case err != nil:
		return err
	case o.SubmittedEngine != "" && makesDo:
		return fmt.Errorf("it was submitted with the engine %s, which this node does not find; "+
			"install that where the nodes can see it", o.SubmittedEngine)
	case v.Program != nil:
		return cmp.Or(checkProgram(v.Program), child.CheckTempFolder())
	case solver.IsMIPEngine(engine):
		return child.CheckTempFolder()
	}
	return nil
}

// Engines lists those of the variants that have runs to do.
func (f *Folder) Engines() (engines []string) {
	for _, v := range f.missingVariants() {
		if name, _, _ := v.Clock().EngineOf(v.Method); name != "" {
			engines = append(engines, name)
		}
	}
	return lists.SortedSet(engines)
}

// notices say what the missing runs will use in place of what a user would expect.
func (f *Folder) notices() (notices []string) {
	for _, v := range f.missingVariants() {
		_, notice, _ := v.Clock().EngineOf(v.Method)
		notices = append(notices, notice)
	}
	if len(f.Missing) > 0 && !child.SeesProcesses() {
		notices = append(notices, "this system hides its processes (/proc), so other programs "+
			"are stopped by the wall clock, and may get less CPU time than their limit")
	}
	return slices.DeleteFunc(notices, func(notice string) bool { return notice == "" })
}
