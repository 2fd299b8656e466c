package classic

import (
	"cmp"
	"slices"

	"eblocks/core/partition/internal/graph"
)

// turns makes one number of a block's rank and its turn among equal ranks. PareDown removes the least such key.
type turns struct {
	byTurn []int // the nodes of a place
	turn   []int // each node's index in byTurn
	ports  int   // no rank is further from 0
}

// arrange starts on a place. Ties go to the block with most inputs, then most readers, then the highest level.
func (t *turns) arrange(g *graph.Graph, place []int) {
	t.byTurn = slices.Clone(place)
	slices.SortFunc(t.byTurn, func(a, b int) int {
		x, y := &g.Nodes[a], &g.Nodes[b]
		return cmp.Or(cmp.Compare(len(y.In), len(x.In)), cmp.Compare(len(y.Next), len(x.Next)), cmp.Compare(y.Level, x.Level), cmp.Compare(a, b))
	})
	t.ports = 0
	for i, v := range t.byTurn {
		t.turn[v] = i
		t.ports = max(t.ports, len(g.Nodes[v].In)+len(g.Nodes[v].Out))
	}
}

// keys is above every key.
func (t *turns) keys() int {
	return (2*t.ports + 1) * len(t.byTurn)
}

func (t *turns) key(v, rank int) int {
	return (t.ports+rank)*len(t.byTurn) + t.turn[v]
}

func (t *turns) rankOf(key int) Rank {
	return Rank{t.byTurn[key%len(t.byTurn)], key/len(t.byTurn) - t.ports}
}
