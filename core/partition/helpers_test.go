package partition_test

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"eblocks/core/design"
	"eblocks/core/library"
	"eblocks/core/network"
	"eblocks/core/partition"
	"eblocks/internal/generate"
)

const testdata = "../../testdata"

// problemOf reads a design. Its blocks take no memory.
func problemOf(tb testing.TB, text []byte) *partition.Problem {
	tb.Helper()
	d, _ := design.Read("test.eblocks.json", text, design.Options{})
	net, _ := network.Build(d)
	require.NotEmpty(tb, net.Nodes)
	p := &partition.Problem{}
	numbers := func(signals []*network.Signal) (list []int) {
		for _, s := range signals {
			if s != nil {
				list = append(list, s.Index)
			}
		}
		return list
	}
	for _, n := range net.Nodes {
		cost, priced := d.Costs[n.Type]
		if !priced {
			cost = 1
		}
		p.Nodes = append(p.Nodes, partition.Node{
			Name: n.ID, Inputs: numbers(n.In), Outputs: numbers(n.Out), Level: n.Level, Place: n.Place,
			Inner: n.Inner(), Mergeable: n.Type.Class == library.Compute && !n.Keep, Cost: cost,
		})
	}
	for _, k := range d.Kinds {
		p.Kinds = append(p.Kinds, partition.Kind{Name: k.Name, Inputs: k.Inputs, Outputs: k.Outputs, Cost: k.Cost, Stock: k.Stock})
	}
	return p
}

func load(tb testing.TB, path ...string) *partition.Problem {
	tb.Helper()
	text, err := os.ReadFile(filepath.Join(path...))
	require.NoError(tb, err)
	return problemOf(tb, text)
}

func generated(tb testing.TB, opts generate.Options) *partition.Problem {
	tb.Helper()
	text, err := generate.Design(opts)
	require.NoError(tb, err)
	return problemOf(tb, text)
}

func solve(tb testing.TB, p *partition.Problem, algorithm partition.Algorithm) *partition.Result {
	tb.Helper()
	result, err := partition.Solve(tb.Context(), p, partition.Options{Algorithm: algorithm})
	require.NoError(tb, err)
	return result
}

// known is a row of the corpus's table, whose minima a MILP solver proved.
type known struct {
	file                     string
	inner, minimum, pareDown int
}

func corpus(tb testing.TB) []known {
	tb.Helper()
	table, err := os.ReadFile(filepath.Join(testdata, "corpus", "optimum.tsv"))
	require.NoError(tb, err)
	var rows []known
	for _, line := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		fields := strings.Fields(line)
		row := known{file: fields[0]}
		for i, number := range []*int{&row.inner, &row.minimum, &row.pareDown} {
			*number, err = strconv.Atoi(fields[i+1])
			require.NoError(tb, err)
		}
		rows = append(rows, row)
	}
	require.Len(tb, rows, 96)
	return rows
}

// partOf works out the pins of some nodes the slow and plain way.
func partOf(p *partition.Problem, kind int, nodes []int) partition.Part {
	part := partition.Part{Kind: kind, Nodes: slices.Sorted(slices.Values(nodes))}
	var driven []int
	for _, v := range nodes {
		driven = append(driven, p.Nodes[v].Outputs...)
	}
	for v := range p.Nodes {
		for _, s := range p.Nodes[v].Inputs {
			if inside := slices.Contains(nodes, v); inside && !slices.Contains(driven, s) {
				part.Inputs = append(part.Inputs, s)
			} else if !inside && slices.Contains(driven, s) {
				part.Outputs = append(part.Outputs, s)
			}
		}
	}
	slices.Sort(part.Inputs)
	slices.Sort(part.Outputs)
	part.Inputs, part.Outputs = slices.Compact(part.Inputs), slices.Compact(part.Outputs)
	return part
}
