package core

import (
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"eblocks/core/partition"
	"eblocks/internal/generate"
)

func BenchmarkBuildSheet(b *testing.B) {
	for _, inner := range []int{465, 4650, 46500} {
		b.Run(strconv.Itoa(inner), func(b *testing.B) {
			text, err := generate.Design(generate.Options{Inner: inner, Seed: 1, Wiring: "levels"})
			require.NoError(b, err)
			plan, err := Analyze("", text, Files{}).Partition(b.Context(), Options{Algorithm: partition.Aggregate})
			require.NoError(b, err)
			var page []byte
			for b.Loop() {
				page, err = plan.buildSheet(b.Context())
				require.NoError(b, err)
			}
			b.ReportMetric(float64(len(page)), "page-bytes")
		})
	}
}
