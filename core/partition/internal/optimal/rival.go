package optimal

import (
	"context"

	"eblocks/core/partition/internal/classic"
	"eblocks/core/partition/internal/graph"
)

// atLeastPareDown gives PareDown's chips if they are cheaper than some unproved ones.
// PareDown is stopped once the hopes of the blocks that it has left cannot make it win.
func atLeastPareDown(ctx context.Context, g *graph.Graph, chips []graph.Chip, hopes []float64) ([]graph.Chip, error) {
	const margin = 1 + 1e-9 // for rounding
	var hope float64
	for _, each := range hopes {
		hope += float64(each * margin)
	}
	lead := g.Saving(chips)
	rival, err := classic.PareDown(ctx, g, classic.Hooks{Round: func(round graph.Chip) bool {
		for _, v := range round.Nodes {
			hope -= hopes[v]
		}
		if round.Kind != graph.None {
			lead -= g.Saving([]graph.Chip{round})
		}
		return hope > float64(lead)
	}})
	if g.Cost(rival) < g.Cost(chips) {
		return rival, err
	}
	return chips, err
}
