package studies

import (
	"math"
	"math/rand/v2"
	"testing"
)

// WantRarely simulates experiments without an effect, and fails if something appears in more of them
// than its level says. It allows two and a half standard errors for its own chance.
func WantRarely(t testing.TB, what string, level float64, appears func(*rand.Rand) bool) {
	t.Helper()
	if testing.Short() {
		t.Skip("it simulates a thousand experiments")
	}
	const experiments = 1000
	random := rand.New(rand.NewPCG(1, 2))
	count := 0
	for range experiments {
		if appears(random) {
			count++
		}
	}
	t.Logf("%s: %d of %d", what, count, experiments)
	if expected := experiments * level; float64(count) > expected+2.5*math.Sqrt(expected) {
		t.Errorf("noise earns %s in %d of %d experiments, at the level %g", what, count, experiments, level)
	}
}
