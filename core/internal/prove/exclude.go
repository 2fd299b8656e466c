package prove

import (
	"math/bits"
	"slices"

	"eblocks/core/internal/aig"
	"eblocks/core/internal/model"
)

// Exclude sets to False each goal that it can prove impossible, by learning which
// states cannot be reached. This is property-directed reachability (IC3). It
// proves more than Reduce, but only of small machines.
func Exclude(m *model.Machine, budget *aig.Budget) {
	left := int64(0)
	for _, goal := range m.Goals {
		if goal != aig.False {
			left++
		}
	}
	for i, goal := range m.Goals {
		if goal == aig.False || !budget.Spend(4*m.Size()) {
			continue
		}
		slice := m.Slice(goal)
		budget.Spend(aig.BuildCost * slice.Size())
		if newLearner(slice, budget.Part(budget.Left()/left)).proves() {
			m.Goals[i] = aig.False
		}
		left--
	}
}

// cube is a set of states: those in which all its literals of latches hold.
type cube []aig.Lit

func (c cube) holdsAtPowerUp() bool {
	return !slices.ContainsFunc(c, func(l aig.Lit) bool { return !l.Negated() })
}

// lemma says that a cube cannot be reached within some number of instants.
type lemma struct {
	cube
	outside aig.Lit
	within  int
}

type learner struct {
	*model.Machine
	budget          *aig.Budget
	next            aig.Map
	lemmas          []lemma
	values, unknown aig.Values
}

func newLearner(m *model.Machine, budget *aig.Budget) *learner {
	l := &learner{Machine: m, budget: budget, next: make(aig.Map, m.Size()), values: make(aig.Values, m.Size()), unknown: make(aig.Values, m.Size())}
	for _, latch := range m.Latches {
		l.next[latch.Now.Node()] = latch.Next
	}
	return l
}

func (l *learner) proves() bool {
	for depth := 0; ; depth++ {
		for {
			answer, found := l.Solve(l.budget, append(l.frame(depth), l.Goals[0])...)
			if answer == aig.Impossible {
				break
			}
			if answer == aig.Unknown || !l.block(l.widen(found, l.Goals), depth) {
				return false
			}
		}
		if l.pushForward(depth) {
			return true
		}
	}
}

// frame lists what is known of the states within some instants of power-up.
func (l *learner) frame(depth int) (known []aig.Lit) {
	if depth == 0 {
		for _, latch := range l.Latches {
			known = append(known, latch.Now.Not())
		}
		return known
	}
	for _, lemma := range l.lemmas {
		if lemma.within >= depth {
			known = append(known, lemma.outside)
		}
	}
	return known
}

func (l *learner) after(c cube) []aig.Lit {
	next := make([]aig.Lit, len(c))
	for i, now := range c {
		next[i] = l.next.Of(now)
	}
	return next
}

// enter asks whether a cube can be entered from a frame.
func (l *learner) enter(c cube, from int) (aig.Answer, []aig.Lit) {
	return l.Solve(l.budget, slices.Concat(l.frame(from), l.after(c), []aig.Lit{l.All(c...).Not()})...)
}

// block learns that a cube is not reached within a depth, or fails.
func (l *learner) block(c cube, depth int) bool {
	if depth == 0 || c.holdsAtPowerUp() {
		return false
	}
	for {
		answer, found := l.enter(c, depth-1)
		if answer == aig.Impossible {
			l.learn(c, depth)
			return true
		}
		if answer == aig.Unknown || !l.block(l.widen(found, l.after(c)), depth-1) {
			return false
		}
	}
}

// learn keeps as much as can be said: the cube without each literal that it does not need.
func (l *learner) learn(c cube, depth int) {
	for i := len(c) - 1; i >= 0; i-- {
		wider := slices.Delete(slices.Clone(c), i, i+1)
		if wider.holdsAtPowerUp() {
			continue
		}
		if answer, _ := l.enter(wider, depth-1); answer == aig.Impossible {
			c = wider
		}
	}
	l.lemmas = slices.DeleteFunc(l.lemmas, func(old lemma) bool {
		return old.within <= depth && !slices.ContainsFunc(c, func(each aig.Lit) bool { return !slices.Contains(old.cube, each) })
	})
	l.lemmas = append(l.lemmas, lemma{c, l.All(c...).Not(), depth})
}

// widen turns one state into a cube of states that all meet the targets under the same inputs.
func (l *learner) widen(found, targets []aig.Lit) (c cube) {
	clear(l.values)
	clear(l.unknown)
	for _, each := range found {
		l.values.Set(each, ^uint64(0))
	}
	l.Evaluate(l.values)
	for rest := l.Latches; len(rest) > 0; {
		// Each lane leaves one more latch open than the lane before. The first that fails names a latch that is needed.
		batch := rest[:min(len(rest), lanes)]
		for lane, latch := range batch {
			l.unknown.Set(latch.Now, ^uint64(0)<<lane)
		}
		l.MayChange(l.values, l.unknown)
		var failed uint64
		for _, target := range targets {
			failed |= l.unknown[target.Node()]
		}
		needed := bits.TrailingZeros64(failed)
		for lane, latch := range batch {
			l.unknown.Set(latch.Now, -uint64(aig.Bool(lane < needed)))
		}
		if needed < len(batch) {
			c = append(c, batch[needed].Now.NotIf(l.values.Of(batch[needed].Now) == 0))
		}
		rest = rest[min(needed+1, len(batch)):]
	}
	l.budget.Spend(2 * len(l.Latches) * len(l.values))
	return c
}

// pushForward lets each lemma reach further. Once a frame loses no lemma on the way, it holds for ever.
func (l *learner) pushForward(depth int) bool {
	for frame := 1; frame <= depth; frame++ {
		all := true
		for i, lemma := range l.lemmas {
			if lemma.within != frame {
				continue
			}
			if answer, _ := l.enter(lemma.cube, frame); answer == aig.Impossible {
				l.lemmas[i].within++
			} else {
				all = false
			}
		}
		if all {
			return true
		}
	}
	return false
}
