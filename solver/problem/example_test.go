package problem_test

import (
	"fmt"

	"github.com/twopath/twopath/solver/problem"
)

func ExampleVerify() {
	edges := map[problem.Edge]problem.Cost{{U: 0, V: 1}: 2, {U: 1, V: 2}: 3, {U: 0, V: 2}: 9}
	in, _ := problem.New("triangle", 3, edges, []problem.Demand{{S: 0, T: 2}})
	fmt.Println(problem.Verify(in, problem.Solution{{U: 0, V: 1}, {U: 1, V: 2}}))
	// Output: 5 <nil>
}
