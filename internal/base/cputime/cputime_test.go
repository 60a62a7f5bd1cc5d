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

func TestAnAccountHasTheStrayTimeOnlyIfItIsAlone(t *testing.T) {
	const work = 60 * time.Millisecond
	for _, c := range []struct {
		company            Company
		claims, declares   bool
		wantsOthersCharged bool
	}{
		{Alone, false, false, true},
		{Alone, true, false, false},
		{Alone, false, true, false},
		{SideBySide, false, false, false},
		{Unknown, false, false, false},
	} {
		release := Claim()
		account, inner := Open(WithCompany(t.Context(), c.company))
		done := make(chan bool)
		go func() {
			defer close(done)
			if c.claims {
				defer Claim()()
			}
			spin(work)
		}()
		<-done
		if c.declares {
			account.Declare(work)
		}
		if got := account.Elapsed(); (got > work/2) != c.wantsOthersCharged {
			t.Errorf("%+v: the account has %s after another goroutine's %s", c, got, work)
		}
		if company := inner.Value(companyKey{}); company != Unknown {
			t.Errorf("%+v: a run within this one has the company %v, want none", c, company)
		}
		account.Release()
		release()
	}
}
