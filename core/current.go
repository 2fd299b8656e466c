package core

import (
	"eblocks/core/library"
	"eblocks/core/pic"
)

// Current estimates what the compute blocks draw before and after merging.
func (p *Plan) Current() (before, after pic.Current) {
	d := p.Analysis.Design
	for _, node := range p.Analysis.Network.Nodes {
		if node.Type.Class != library.Compute {
			continue
		}
		spec := pic.Spec{Chip: d.Kinds[0].Chip, Wiring: d.Wiring, Inputs: make([]pic.Port, len(wiredInputs(node)))}
		for _, signal := range node.Out {
			spec.Outputs = append(spec.Outputs, outputPort(signal))
		}
		alone := pic.AssignPins(spec).Current()
		if before = before.Plus(alone); p.chipOf[node.Index] == nil {
			after = after.Plus(alone)
		}
	}
	for _, chip := range p.Chips() {
		after = after.Plus(chip.Pins().Current())
	}
	return before, after
}
