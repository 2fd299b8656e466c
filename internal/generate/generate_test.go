package generate_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"eblocks/core/design"
	"eblocks/core/diag"
	"eblocks/core/network"
	"eblocks/internal/generate"
)

func build(t *testing.T, opts generate.Options) []diag.Diagnostic {
	t.Helper()
	text, err := generate.Design(opts)
	require.NoError(t, err)
	d, mistakes := design.Read("random.eblocks.json", text, design.Options{})
	net, more := network.Build(d)
	inner := 0
	for _, node := range net.Nodes {
		if node.Inner() {
			inner++
		}
	}
	require.Equal(t, opts.Inner, inner)
	return append(mistakes, more...)
}

func TestDesignsAreCleanAndOfTheSizeAsked(t *testing.T) {
	for seed := range uint64(512) {
		on := func(bit int) bool { return seed>>(2+bit)&1 == 1 }
		opts := generate.Options{
			Inner: 1 + int(seed%37), Seed: seed, Steps: int(seed % 5), Inputs: 3, Outputs: 2,
			Kinds: on(0), Costs: on(1), Radios: on(2), Keep: on(3), Unread: on(4), OwnTypes: on(5), Errors: on(6),
		}
		diagnostics := build(t, opts)
		require.False(t, diag.HasErrors(diagnostics), "%+v: %v", opts, diagnostics)
		require.True(t, opts.Unread || len(diagnostics) == 0, "%+v: %v", opts, diagnostics)
	}
}

func TestTheLargestDesignKeepsToTheLimitOnBlocks(t *testing.T) {
	assert.Empty(t, build(t, generate.Options{Inner: 49_000, Shape: generate.Wide, OwnTypes: true, Radios: true}))
}

func TestTheSeedAloneDecides(t *testing.T) {
	text := func(seed uint64) string {
		data, err := generate.Design(generate.Options{Inner: 30, Seed: seed, Shape: generate.Mesh, Steps: 5})
		require.NoError(t, err)
		return string(data[80:]) // past the name, which holds the seed
	}
	first := text(1)
	assert.Equal(t, first, text(1))
	assert.NotEqual(t, first, text(2))
}

func TestRefusesBadOptions(t *testing.T) {
	for _, opts := range []generate.Options{{}, {Inner: 49_001}, {Inner: 5, Shape: "ring"}} {
		_, err := generate.Design(opts)
		assert.Error(t, err)
	}
}
