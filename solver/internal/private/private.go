// Package private lets a public type have a part that only the packages below solver can reach.
package private

// Part is to be embedded, under an unexported alias so that the type's documentation omits it.
type Part[T any] struct{ value T }

func (p *Part[T]) reach() *T { return &p.value }

// Of returns the part that a type embeds.
func Of[T any](owner interface{ reach() *T }) *T { return owner.reach() }
