package option

import "testing"

func TestAnOptionIsNamedAsTheUserCanGiveIt(t *testing.T) {
	for want, got := range map[string]string{
		"--cost-column":                    AsFlag.Advice("cost_column"),
		"--complete":                       AsFlag.Name("complete", "true"),
		"--zeros free or --zeros absent":   AsFlag.Name("zeros", "free", "absent"),
		"the key cost_column":              AsKey.Name("cost_column"),
		"`zeros: free` or `zeros: absent`": AsKey.Name("zeros", "free", "absent"),
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
