package child

import (
	"os"
	"testing"
)

func TestAProcessIsRunnableIfAnyOfItsThreadsIs(t *testing.T) {
	// The thread that looks is running, whatever is said of the first.
	for _, ofFirstThread := range []byte("SZR") {
		if got := (processInfo{pid: os.Getpid(), state: ofFirstThread}).busiestState(); got != 'R' {
			t.Errorf("with a first thread in the state %c, got %c, want R", ofFirstThread, got)
		}
	}
}
