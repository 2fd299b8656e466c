package verify_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"eblocks/core"
	"eblocks/core/design"
	"eblocks/core/verify"
	"eblocks/internal/generate"
)

func synthesized(t *testing.T, text []byte) []byte {
	t.Helper()
	plan, err := core.Analyze("design", text, core.Files{}).Partition(t.Context(), core.Options{})
	require.NoError(t, err)
	return plan.DesignText()
}

// At this size some chip's logic is too unlike its members' for a proof of the whole to stay within the budget.
func TestALargeDesignEqualsItsSynthesis(t *testing.T) {
	text, err := generate.Design(generate.Options{Inner: 4650, Seed: 1, Shape: generate.Zoned})
	require.NoError(t, err)
	result, _, err := verify.Designs(t.Context(), build(t, text, nil), build(t, synthesized(t, text), nil), 0.1)
	require.NoError(t, err)
	assert.Equal(t, verify.Equal, result.Verdict)
}

// The names still match after a change, so only the proof of each block stands between them and a wrong verdict.
func TestAChangedDesignDiffersFromItsOldSynthesis(t *testing.T) {
	different := 0
	for seed, text := range generated(t, 60, 4, 8) {
		r, merged := rand.New(rand.NewPCG(uint64(seed), 9)), build(t, synthesized(t, text), nil)
		changed := build(t, text, func(d *design.Design) {
			for tries := 0; mutate(r, d) == "" && tries < 100; {
				tries++
			}
		})
		result, _, err := verify.Designs(t.Context(), changed, merged, 0.02)
		require.NoError(t, err)
		if result.Verdict == verify.Equal {
			requireAlikeInSimulation(t, r, changed, merged)
		}
		if result.Verdict == verify.Different {
			different++
		}
	}
	assert.Greater(t, different, 40)
}
