package slurm

import (
	"os"
	"path/filepath"

	"github.com/google/renameio/v2"

	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/records"
)

func (s *submission) shardsDir() string { return filepath.Join(s.Dir, records.ShardsFolder) }

// jobsDir holds the scripts, the logs and the files below. Its path is absolute.
func (s *submission) jobsDir() string {
	if filepath.IsAbs(s.Dir) {
		return filepath.Join(s.Dir, "slurm")
	}
	return filepath.Join(s.workDir, s.Dir, "slurm")
}

// jobsFile lists the jobs of the latest submission.
func (s *submission) jobsFile() string { return filepath.Join(s.jobsDir(), "jobs") }

func (s *submission) configFile() string { return filepath.Join(s.Dir, "slurm", "config.yaml") }

func (s *submission) programCopy() string { return filepath.Join(s.jobsDir(), "twopath") }

func (s *submission) scriptFile(name string) string {
	return filepath.Join(s.jobsDir(), name+".sh")
}

// freeze keeps the config and this program as they are now. The user is then free to edit
// and rebuild while the jobs wait.
func (s *submission) freeze(p *experiments.Plan) error {
	for _, path := range []string{
		s.jobsFile(), s.configFile(), s.programCopy(), s.scriptFile("run"), s.scriptFile("merge"),
	} {
		if err := safe.CheckNotInput(path, p.InputFiles()); err != nil {
			return err
		}
	}
	if err := os.MkdirAll(s.jobsDir(), 0o777); err != nil {
		return err
	}
	config, err := s.Spec.Format(filepath.Dir(s.configFile()))
	if err != nil {
		return err
	}
	if err := safe.WriteFile(s.configFile(), config); err != nil {
		return err
	}
	return s.copyProgram()
}

// copyProgram copies only the running program. Any other may be a wrapper that needs its place.
func (s *submission) copyProgram() error {
	if running, _ := os.Executable(); !safe.SameFile(running, s.options.Program) {
		return os.RemoveAll(s.programCopy())
	}
	program, err := os.ReadFile(s.options.Program)
	if err != nil {
		return err
	}
	return renameio.WriteFile(s.programCopy(), program, 0o777, renameio.WithTempDir(s.jobsDir()))
}
