package core_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"eblocks/core"
	"eblocks/core/design"
	"eblocks/core/verify"
)

// A multiplication is a few letters of source and over a thousand gates.
func TestLogicThatIsTooLargeProvesNothing(t *testing.T) {
	analyze := func(limit int) *core.Analysis {
		a := core.Analyze("", fmt.Appendf(nil, `{ "types": { "heavy": ["block heavy() { input in; output out; int n; run { %s out = n > %d; } }"] },
			"blocks": {
				"bell": { "type": "button" },
				"sum":  { "type": "heavy", "inputs": { "in": "bell" } },
				"lamp": { "type": "led", "inputs": { "in": "sum" } }
			} }`, strings.Repeat("if (in) n = n * n + 1;", 4000), limit), core.Files{})
		require.NoError(t, a.Err())
		return a
	}
	first := analyze(0)
	assert.Empty(t, first.Warnings(t.Context(), nil))
	result, err := first.Verify(t.Context(), analyze(-1), 0.002)
	require.NoError(t, err)
	assert.Equal(t, verify.Undecided, result.Verdict)
}

func TestNoDesignIsWrittenThatCannotBeRead(t *testing.T) {
	const blocks = `", "blocks": {"a":{"type":"button"}, "b":{"type":"led","inputs":{"in":"a"}}}}`
	text := `{"description": "` + strings.Repeat("x", design.MaxFileSize-len(blocks)-20) + blocks
	plan, err := core.Analyze("", []byte(text), core.Files{}).Partition(t.Context(), core.Options{})
	require.NoError(t, err)
	_, err = core.Synthesize(t.Context(), plan)
	assert.ErrorContains(t, err, "larger than 16 MiB")
}

func TestTheCostBeforeIsAsExactAsTheCost(t *testing.T) {
	const text = `{"costs": {"not": 0.0000001}, "blocks": {"a": {"type": "button"}, "b": {"type": "not", "inputs": {"in": "a"}}}}`
	plan, err := core.Analyze("", []byte(text), core.Files{}).Partition(t.Context(), core.Options{})
	require.NoError(t, err)
	assert.InDelta(t, 1e-7, plan.CostBefore, 0)
	assert.InDelta(t, 1e-7, plan.Cost, 0)
}
