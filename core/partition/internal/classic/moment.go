package classic

import "math"

// moment names the time at which a round removes a block, without counting the removals before it. It is
// a list of falling keys: the highest that was removed so far, the highest since then, and so on to the
// block's own. Such lists sort as the removals do, and one follows from those of the block's neighbours alone.
type moment struct {
	key, length int
	rest        *moment // the list without its last key; equal lists are the same pointer
	leap        *moment // a shorter list still, so that any is reached in a logarithmic number of steps
}

// A block that is in no candidate is gone at the outset. One whose moment is not yet known goes never.
var (
	outset = &moment{key: math.MaxInt}
	never  = &moment{key: math.MaxInt - 1, length: 1, rest: outset, leap: outset}
)

// then is when a block goes that has a key from m on.
func (m *moment) then(key int) moment {
	for m.key <= key {
		if m.leap.key <= key {
			m = m.leap
		} else {
			m = m.rest
		}
	}
	next := moment{key: key, length: m.length + 1, rest: m, leap: m}
	if m != outset && m.leap != outset && m.length-m.leap.length == m.leap.length-m.leap.leap.length {
		next.leap = m.leap.leap
	}
	return next
}

func (m *moment) cut(length int) *moment {
	for m.length > length {
		if m.leap.length >= length {
			m = m.leap
		} else {
			m = m.rest
		}
	}
	return m
}

func (m *moment) compare(other *moment) int {
	a, b := m.cut(other.length), other.cut(m.length)
	for a.rest != b.rest {
		if a.leap != b.leap {
			a, b = a.leap, b.leap
		} else {
			a, b = a.rest, b.rest
		}
	}
	if a.key != b.key {
		return a.key - b.key
	}
	return m.length - other.length
}

func (m *moment) before(other *moment) bool {
	return m != other && m.compare(other) < 0
}

func earlier(a, b *moment) *moment {
	if b.before(a) {
		return b
	}
	return a
}

func later(a, b *moment) *moment {
	if a.before(b) {
		return b
	}
	return a
}
