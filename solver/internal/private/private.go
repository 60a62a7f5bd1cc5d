// Package private lets a public type have a part that only the packages below solver can reach.
package private

// Part is to be embedded, under an unexported alias so that the type's documentation omits it.
type Part[T any] struct{ value T }

func (p *Part[T]) reach() *T { return &p.value }

// Owner is a type that embeds a Part.
type Owner[T any] interface{ reach() *T }

// Of returns the value in an owner's Part.
func Of[T any](owner Owner[T]) *T { return owner.reach() }
