package cputime

import (
	"testing"
	"time"
)

func spin(length time.Duration) {
	watch := Start()
	defer watch.Release()
	for watch.Elapsed() < length {
	}
}

func TestCountsOnlyItsOwnGoroutine(t *testing.T) {
	const work = 100 * time.Millisecond
	watch := Start()
	defer watch.Release()
	done := make(chan bool)
	go func() {
		spin(work)
		close(done)
	}()
	<-done
	if waited := watch.Elapsed(); waited >= work {
		t.Errorf("waiting for another goroutine cost %s", waited)
	}
	spin(work)
	if worked := watch.Elapsed(); worked < work {
		t.Errorf("its own work cost only %s", worked)
	}
}
