// Package misuse stops a method that has used one of our parts wrongly, before that can corrupt a
// search. It does so by a panic, which solver.Solve turns into the run's error.
package misuse

import "fmt"

// Error says what the method did wrong.
type Error struct{ message string }

func (e Error) Error() string { return e.message }

// Errorf makes the value to panic with.
func Errorf(format string, args ...any) Error { return Error{fmt.Sprintf(format, args...)} }
