package runner

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/twopath/twopath/experiments/plan"
	"github.com/twopath/twopath/internal/base/child"
	"github.com/twopath/twopath/solver"
)

// checkNeeds fails if a variant lacks something outside this program.
func checkNeeds(v *plan.Variant) error {
	engine, _, err := v.Clock().EngineOf(v.Method)
	switch {
	case err != nil:
		return err
	case solver.IsMIPEngine(v.SubmittedEngine) && !solver.IsMIPEngine(engine):
		return fmt.Errorf("it was submitted with the engine %s, which this node does not find; "+
			"install that where the nodes can see it", v.SubmittedEngine)
	case v.Program != nil:
		return cmp.Or(checkProgram(v.Program), child.CheckTempFolder())
	case solver.IsMIPEngine(engine):
		return child.CheckTempFolder()
	}
	return nil
}

// Engines has the engine of each variant that uses one and has runs to do.
func (f *Folder) Engines() map[string]string {
	engines := map[string]string{}
	for _, v := range f.missingVariants() {
		if name, _, _ := v.Clock().EngineOf(v.Method); name != "" {
			engines[v.Name] = name
		}
	}
	return engines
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
