package core

import (
	"context"

	"eblocks/core/diag"
	"eblocks/core/internal/hazard"
	"eblocks/core/network"
)

// Warnings makes the checks that are too slow for Analyze: for races, and for
// parts that cannot work. With a plan it also says what merging does to each
// race, and which races merging brings in, and adds the problems that
// Plan.Buildable looks for. The plan may be nil.
// It gives nothing for a design with errors, or once the context has ended.
func (a *Analysis) Warnings(ctx context.Context, plan *Plan) []diag.Diagnostic {
	if a.Err() != nil {
		return nil
	}
	var chips [][]*network.Node
	var firmware []diag.Diagnostic
	if plan != nil {
		firmware = plan.firmwareProblems()
		chips = make([][]*network.Node, len(plan.Partitions))
		for i, chip := range plan.Partitions {
			chips[i] = chip.Members
		}
	}
	warnings := hazard.Warnings(ctx, a.Network, chips)
	if ctx.Err() != nil {
		return nil
	}
	return append(warnings, firmware...)
}
