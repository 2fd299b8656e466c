// Package describe puts the parts of a design into the words that hovers and the build sheet share.
package describe

import (
	"cmp"
	"strconv"
	"strings"

	"eblocks/core/behavior"
	"eblocks/core/design"
	"eblocks/core/library"
	"eblocks/internal/wording"
)

// Setting spells a parameter of a sound block as it was understood.
func Setting(block *design.Block, index int) string {
	param := block.Type.Params[index]
	if param.Kind == library.Channel {
		return block.Channel
	}
	switch value := block.Args[index]; {
	case param.Kind == library.Duration:
		return behavior.FormatDuration(value)
	case param.Kind == library.Table:
		return cmp.Or(strings.Join(wording.YesRows(value, param.Columns), ", "), "no row")
	case param.Kind == library.Bool && value != 0:
		return "yes"
	case param.Kind == library.Bool:
		return "no"
	default:
		return strconv.FormatInt(value, 10)
	}
}
