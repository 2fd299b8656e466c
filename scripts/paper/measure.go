package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"eblocks/core"
	"eblocks/core/library"
	"eblocks/core/partition"
	"eblocks/internal/generate"
)

var algorithms = []partition.Algorithm{partition.Optimal, partition.Exhaustive, partition.PareDown, partition.Aggregate}

// row is what each algorithm makes of the designs of a published row.
type row struct {
	published
	sums map[partition.Algorithm]outcome
	took map[partition.Algorithm]time.Duration
}

func newRow(p published) row {
	return row{p, map[partition.Algorithm]outcome{}, map[partition.Algorithm]time.Duration{}}
}

func (r row) mean(algorithm partition.Algorithm) outcome {
	return outcome{r.sums[algorithm].total / float64(r.designs), r.sums[algorithm].chips / float64(r.designs)}
}

// add partitions one design. It fails unless optimal proves its result, and exhaustive finds the same.
func (r row) add(ctx context.Context, name string, text []byte) error {
	analysis, minimum := core.Analyze(name, text, core.Files{}), 0
	for _, algorithm := range algorithms {
		if algorithm == partition.Exhaustive && mergeable(analysis) > partition.ExhaustiveLimit {
			continue
		}
		start := time.Now()
		plan, err := analysis.Partition(ctx, core.Options{Algorithm: algorithm})
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		r.took[algorithm] += time.Since(start)
		r.sums[algorithm] = outcome{r.sums[algorithm].total + float64(plan.After), r.sums[algorithm].chips + float64(len(plan.Partitions))}
		if algorithm == partition.Optimal {
			minimum = plan.After
		}
		switch exact := algorithm == partition.Optimal || algorithm == partition.Exhaustive; {
		case plan.Before != r.inner:
			return fmt.Errorf("%s has %d inner blocks, and the paper's has %d", name, plan.Before, r.inner)
		case plan.After < minimum || exact && (!plan.Optimal || plan.After != minimum):
			return fmt.Errorf("%s: %s leaves %d blocks, which does not confirm a minimum of %d", name, algorithm, plan.After, minimum)
		}
	}
	return nil
}

func mergeable(analysis *core.Analysis) (count int) {
	for _, node := range analysis.Network.Nodes {
		if node.Type.Class == library.Compute && !node.Keep {
			count++
		}
	}
	return count
}

func measureExamples(ctx context.Context, folder string) ([]row, error) {
	var rows []row
	for _, p := range publishedExamples {
		text, err := os.ReadFile(filepath.Join(folder, p.name+".eblocks.json"))
		if err != nil {
			return nil, fmt.Errorf("%w; run this from the top of the checkout", err)
		}
		r := newRow(p)
		if err := r.add(ctx, p.name, text); err != nil {
			return nil, err
		}
		rows = append(rows, r)
	}
	return rows, nil
}

// measureRandom leaves out the zoned shape, because the paper has no zones.
func measureRandom(ctx context.Context) ([]row, error) {
	shapes := []generate.Shape{generate.Tree, generate.Mesh, generate.Wide}
	var rows []row
	for _, p := range publishedRandom {
		r := newRow(p)
		for seed := range p.designs {
			opts := generate.Options{Inner: p.inner, Seed: uint64(seed), Shape: shapes[seed%len(shapes)]}
			text, err := generate.Design(opts)
			if err == nil {
				err = r.add(ctx, fmt.Sprintf("the %s of %d blocks with seed %d", opts.Shape, p.inner, seed), text)
			}
			if err != nil {
				return nil, err
			}
		}
		rows = append(rows, r)
	}
	return rows, nil
}
