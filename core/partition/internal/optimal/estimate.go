package optimal

import "eblocks/core/partition/internal/packing"

// estimate gives a looser bound where the tables grow too large, and then picks from the likely pieces alone.
func (r *relaxation) estimate() {
	r.shortlist, r.plain, r.cuts = nil, true, nil
	weights, origin := r.price(fineSweeps)
	for _, least := range []float64{0.02, 0.15, 0.34} {
		r.shortlist = make([]bool, len(r.pieces))
		for n, i := range origin {
			r.shortlist[i] = weights[n] > least || len(r.pieces[i].nodes) == 1
		}
		if r.pursue() {
			return
		}
	}
}

// Rough prices are enough to show that PareDown cannot win.
const roughSweeps, fineSweeps = 40, 400

// price gives the nodes their hopes, whose sum is a bound. It gives the weights of some pieces, and their numbers.
func (r *relaxation) price(sweeps int) (weights []float64, origin []int) {
	sets, origin := r.sets(nil)
	prices, weights := packing.Estimate(len(r.g.Nodes), sets, sweeps, r.budget.Share(40))
	worth, saving := r.g.Cost(nil), int64(0)
	r.hopes = make([]float64, len(prices))
	for v, price := range prices {
		r.hopes[v], saving = float64(price)/float64(r.scale), min(saving+price, worth*r.scale)
	}
	r.raiseBound(worth - saving/r.scale)
	return weights, origin
}
