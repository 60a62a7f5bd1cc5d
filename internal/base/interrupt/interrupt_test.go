package interrupt

import (
	"context"
	"errors"
	"testing"
)

func TestAwaitEndsWithTheWorkOrTheContext(t *testing.T) {
	if got, err := Await(t.Context(), func() (int, error) { return 7, nil }); got != 7 || err != nil {
		t.Errorf("got %d, %v, want the work's 7", got, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	_, err := Await(ctx, func() (int, error) {
		cancel()
		<-t.Context().Done()
		return 0, nil
	})
	if !errors.Is(err, Err) {
		t.Errorf("got %v from work that does not end", err)
	}
}
