package classic

import "eblocks/core/partition/internal/graph"

// tournament finds the best of some nodes while their merits change. Its second half holds
// the nodes, and each entry i before that the winner of 2i and 2i+1. An entry may be None.
type tournament []int

// judge reports whether one node beats another.
type judge func(a, b int) bool

func (beats judge) winner(a, b int) int {
	if a == graph.None || b != graph.None && beats(b, a) {
		return b
	}
	return a
}

func newTournament(lists *graph.Arena, nodes []int, beats judge) tournament {
	t := tournament(lists.Make(2 * len(nodes)))
	copy(t[len(nodes):], nodes)
	for i := len(nodes) - 1; i > 0; i-- {
		t[i] = beats.winner(t[2*i], t[2*i+1])
	}
	return t
}

func (t tournament) best() int {
	if len(t) == 0 {
		return graph.None
	}
	return t[1]
}

// bestBut leaves out the node in one seat.
func (t tournament) bestBut(seat int, beats judge) int {
	best := graph.None
	for i := len(t)/2 + seat; i > 1; i /= 2 {
		best = beats.winner(best, t[i^1])
	}
	return best
}

// put seats a node, or the same one again once its merit has changed.
func (t tournament) put(seat, v int, beats judge) {
	i := len(t)/2 + seat
	for t[i] = v; i > 1; i /= 2 {
		winner := beats.winner(t[i&^1], t[i|1])
		if winner == t[i/2] && winner != v {
			return
		}
		t[i/2] = winner
	}
}
