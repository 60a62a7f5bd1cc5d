package experiments

// Each of these registers its methods.
import (
	_ "github.com/twopath/twopath/solver/bound"     // lower-bound
	_ "github.com/twopath/twopath/solver/feedback"  // mpo-feedback
	_ "github.com/twopath/twopath/solver/grasp"     // the GRASP family
	_ "github.com/twopath/twopath/solver/hubsearch" // hub-search
	_ "github.com/twopath/twopath/solver/mpo"       // mpo and exact
	_ "github.com/twopath/twopath/solver/star"      // star
)
