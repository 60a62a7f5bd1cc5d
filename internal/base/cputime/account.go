package cputime

import (
	"context"
	"time"
)

// Company says what else a process does during a run.
type Company int

const (
	// Unknown is that of a run that the harness has not started itself, such as one within another.
	Unknown Company = iota
	// SideBySide is that of a run on a claimed thread, beside other runs.
	SideBySide
	// Alone is that of a run on a claimed thread, while nothing else goes on. All stray time is its.
	Alone
)

type companyKey struct{}

// WithCompany tells the next [Account] under a context about its company.
func WithCompany(ctx context.Context, c Company) context.Context {
	return context.WithValue(ctx, companyKey{}, c)
}

// Account is a Stopwatch that also reads the stray time, if its run is alone.
type Account struct {
	Stopwatch
	company      Company
	strayAtStart time.Duration
}

// Open starts an account. The context that it returns is for the runs within this one.
func Open(ctx context.Context) (Account, context.Context) {
	a := Account{Stopwatch: Start()}
	a.company, _ = ctx.Value(companyKey{}).(Company)
	if a.company == Alone {
		a.strayAtStart = Stray()
	}
	return a, WithCompany(ctx, Unknown)
}

// Elapsed is the CPU time since Open, without what was declared.
func (a Account) Elapsed() time.Duration { return a.Stopwatch.Elapsed() + a.Stray() }

// Stray is the part of that which was not spent on the account's thread.
func (a Account) Stray() time.Duration {
	if a.company != Alone {
		return 0
	}
	stray := Stray() - a.strayAtStart
	if !SeesOtherThreads {
		stray -= a.Stopwatch.Elapsed()
	}
	return max(0, stray)
}

// Declare explains time that the run pays for in another way. What a run within another declares
// stays stray, so that it comes to the outer one.
func (a Account) Declare(cpu time.Duration) {
	if a.company != Unknown {
		Explain(cpu)
	}
}
