package problem

import (
	"os"
	"path/filepath"
	"reflect"
	"testing"
)

func TestAPackedInstanceComesBackWhole(t *testing.T) {
	sites := filepath.Join(t.TempDir(), "sites.csv")
	_ = os.WriteFile(sites, []byte("name,lat,lon\nŁódź,51.7,19.4\nRio,-22.9,-43.2\nTwin,-22.9,-43.2\n"), 0o666)
	for _, source := range []Source{{Network: "sparse40-1"}, {Network: sites, Demands: AllPairs}} {
		want, err := source.Load()
		if err != nil {
			t.Fatal(err)
		}
		data, _ := want.MarshalBinary()
		got := new(Instance)
		if err := got.UnmarshalBinary(data); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v and %v, want %+v", source.Network, got, err, want)
		}
	}
}
