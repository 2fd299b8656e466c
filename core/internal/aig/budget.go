package aig

import (
	"context"
	"math"
)

// Budget bounds work, so that an answer never depends on the machine's speed.
// The unit is about the evaluation of one gate.
type Budget struct {
	ctx    context.Context
	left   int64
	parent *Budget
}

// The cost of building a gate, and of handing one to the solver.
const (
	BuildCost  = 40
	clauseCost = 500
)

// NewBudget allows some work, which also ends with the context.
func NewBudget(ctx context.Context, work int64) *Budget {
	return &Budget{ctx: ctx, left: work}
}

// Part allows up to some work out of b.
func (b *Budget) Part(work int64) *Budget {
	return &Budget{ctx: b.ctx, left: min(work, b.left), parent: b}
}

// Left is the work that may still be done.
func (b *Budget) Left() int64 { return max(b.left, 0) }

// Spend counts work, and reports whether more may follow.
func (b *Budget) Spend(work int) bool {
	for each := b; each != nil; each = each.parent {
		each.left -= int64(work)
	}
	return !b.Spent()
}

// Spent reports whether work must stop.
func (b *Budget) Spent() bool { return b.left <= 0 || b.Cancelled() }

// Cancelled reports whether the context has ended.
func (b *Budget) Cancelled() bool { return b.ctx.Err() != nil }

// Unbounded is a budget that ends only with b's context, for repeating work that was already paid for.
func (b *Budget) Unbounded() *Budget { return NewBudget(b.ctx, math.MaxInt64) }
