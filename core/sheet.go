package core

import (
	"context"

	"eblocks/core/internal/sheet"
)

const sheetFileName = "build-sheet.html"

// buildSheet is a printable page with the parts, the connections and how to program the chips.
func (p *Plan) buildSheet(ctx context.Context) ([]byte, error) {
	project := sheet.Project{
		Network: p.Analysis.Network, File: designFileName(p.Analysis.Design.Source.Name),
		Before: p.Before, After: p.After, ActiveLow: ActiveLow,
	}
	project.CurrentBefore, project.CurrentAfter = p.Current()
	for _, chip := range p.Chips() {
		project.Chips = append(project.Chips, sheet.Chip{
			ID: chip.ID, Model: chip.Model(), Members: chip.Members, Pins: chip.Pins(),
			Inputs: wires(chip.Inputs), Outputs: wires(chip.Outputs),
		})
	}
	return sheet.Render(ctx, project)
}
