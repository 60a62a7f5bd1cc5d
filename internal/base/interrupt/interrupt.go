// Package interrupt lets Ctrl-C end work that takes no context, such as reading a large network.
package interrupt

import (
	"context"
	"errors"
)

// Err is what an interrupted command says.
var Err = errors.New("interrupted")

// Await returns what work does, or Err as soon as the context ends. The work then goes on unheeded
// until the program exits, so it must leave nothing half done.
func Await[T any](ctx context.Context, work func() (T, error)) (T, error) {
	var value, nothing T
	done := make(chan error, 1)
	go func() {
		var err error
		value, err = work()
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-ctx.Done():
		return nothing, Err
	}
}
