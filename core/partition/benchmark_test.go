package partition_test

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"eblocks/core"
	"eblocks/core/partition"
	"eblocks/internal/generate"
)

// measure times all that lies between a checked design and its plan, the estimates of memory and the pins included.
func measure(b *testing.B, text []byte, algorithm partition.Algorithm) {
	b.Helper()
	analysis := core.Analyze("design.eblocks.json", text, core.Files{})
	b.ReportAllocs()
	var plan *core.Plan
	for b.Loop() {
		var err error
		plan, err = analysis.Partition(b.Context(), core.Options{Algorithm: algorithm})
		require.NoError(b, err)
	}
	b.ReportMetric(plan.Cost, "cost")
	b.ReportMetric(plan.LowerBound, "bound")
}

func measureCorpus(b *testing.B, pattern string, algorithm partition.Algorithm) {
	b.Helper()
	paths, err := filepath.Glob(filepath.Join(testdata, "corpus", pattern+".eblocks.json"))
	require.NoError(b, err)
	for _, path := range paths {
		text, err := os.ReadFile(path)
		require.NoError(b, err)
		b.Run(filepath.Base(path[:len(path)-len(".eblocks.json")]), func(b *testing.B) { measure(b, text, algorithm) })
	}
}

func measureGenerated(b *testing.B, opts generate.Options, sizes ...int) {
	b.Helper()
	for _, opts.Shape = range generate.Shapes() {
		for _, opts.Inner = range sizes {
			b.Run(fmt.Sprintf("%s-%d", opts.Shape, opts.Inner), func(b *testing.B) {
				text, err := generate.Design(opts)
				require.NoError(b, err)
				measure(b, text, partition.Optimal)
			})
		}
	}
}

func BenchmarkOptimal(b *testing.B) {
	measureCorpus(b, "*-100-*", partition.Optimal)
	measureCorpus(b, "*-465-*", partition.Optimal)
}

func BenchmarkPareDown(b *testing.B) {
	measureCorpus(b, "*-465-*", partition.PareDown)
}

func BenchmarkGrowth(b *testing.B) {
	measureGenerated(b, generate.Options{}, 465, 4650, 46_500)
}

func BenchmarkBigChips(b *testing.B) {
	measureGenerated(b, generate.Options{Inputs: 8, Outputs: 6, Wiring: "levels"}, 100)
}

func BenchmarkLooseBound(b *testing.B) {
	measureGenerated(b, generate.Options{Seed: 1, Inputs: 4, Outputs: 4}, 3600, 36_000)
}

func BenchmarkHardShapes(b *testing.B) {
	for _, c := range []struct {
		name string
		*builder
	}{
		{"chain-500", chain(500)}, {"chain-46500", chain(46_500)}, {"fan-500", fan(500, 0)},
		{"fan-500-own-sensors", fan(500, 1)}, {"like-500", likeBlocks(500)},
	} {
		b.Run(c.name, func(b *testing.B) {
			p := c.on(2, 2, 70)
			b.ReportAllocs()
			for b.Loop() {
				require.True(b, solve(b, p, partition.Optimal).Optimal)
			}
		})
	}
}

func BenchmarkExplain(b *testing.B) {
	p := load(b, testdata, "corpus", "wide-465-2x2-0.eblocks.json")
	parts := solve(b, p, partition.Optimal).Parts
	for b.Loop() {
		_, err := partition.Explain(b.Context(), p, parts)
		require.NoError(b, err)
	}
}
