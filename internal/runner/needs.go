package runner

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/internal/base/child"
	"github.com/twopath/twopath/internal/plan"
	"github.com/twopath/twopath/solver"
)

// checkNeeds fails if a variant lacks something outside this program.
func checkNeeds(v *plan.Variant) error {
	if checker, ok := algorithmOf(v, nil).(solver.Checker); ok {
		if err := checker.Check(); err != nil {
			return err
		}
	}
	engine, _ := v.Clock().EngineOf(v.Method)
	if isMIPEngine(v.SubmittedEngine) && !isMIPEngine(engine) {
		return fmt.Errorf("it was submitted with the engine %s, which this node does not find; "+
			"install that where the nodes can see it", v.SubmittedEngine)
	}
	if startsPrograms(v) {
		_, err := child.TempFolderNotice()
		return err
	}
	return nil
}

func isMIPEngine(name string) bool { return name != "" && name != solver.BuiltinEngine }

func startsPrograms(v *plan.Variant) bool {
	engine, _ := v.Clock().EngineOf(v.Method)
	return v.Program != nil || isMIPEngine(engine)
}

// Engines has the engine of each variant that uses one and has runs to do.
func (f *Folder) Engines() map[string]string {
	engines := map[string]string{}
	for _, v := range f.missingVariants() {
		if name, _ := v.Clock().EngineOf(v.Method); name != "" {
			engines[v.Name] = name
		}
	}
	return engines
}

// notices say what the missing runs will use in place of what a user would expect.
func (f *Folder) notices() (notices []string) {
	for _, v := range f.missingVariants() {
		_, notice := v.Clock().EngineOf(v.Method)
		notices = append(notices, notice)
	}
	if slices.ContainsFunc(f.missingVariants(), startsPrograms) {
		notice, _ := child.TempFolderNotice()
		notices = append(notices, notice)
		if !child.SeesProcesses() {
			notices = append(notices, "this system hides its processes (/proc), so other programs "+
				"are stopped by the wall clock, and may get less CPU time than their limit")
		}
	}
	return slices.DeleteFunc(notices, func(notice string) bool { return notice == "" })
}
