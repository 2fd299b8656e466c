package merge_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"eblocks/core/behavior"
	"eblocks/core/design"
	"eblocks/core/diag"
	"eblocks/core/library"
	"eblocks/core/merge"
	"eblocks/core/network"
)

var update = flag.Bool("update", false, "rewrite the expected sources in testdata")

// mergeAll puts all of a design's compute blocks on one chip.
func mergeAll(t *testing.T, text string) *merge.Merged {
	t.Helper()
	read, mistakes := design.Read("test", []byte(text), design.Options{})
	net, more := network.Build(read)
	require.False(t, diag.HasErrors(append(mistakes, more...)), "%v %v", mistakes, more)
	var members []*network.Node
	var inputs, outputs []*network.Signal
	for _, node := range net.Nodes {
		switch node.Type.Class {
		case library.Sensor:
			inputs = append(inputs, node.Out[0])
		case library.Output:
			outputs = append(outputs, node.In[0])
		default:
			members = append(members, node)
		}
	}
	return merge.Merge("chip", members, inputs, outputs)
}

func TestMergedSource(t *testing.T) {
	files, err := filepath.Glob("testdata/*.txtar")
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range files {
		archive, err := txtar.ParseFile(file)
		require.NoError(t, err)
		source := mergeAll(t, string(archive.Files[0].Data)).Source
		if *update {
			archive.Files[1].Data = []byte(source)
			require.NoError(t, os.WriteFile(file, txtar.Format(archive), 0o644))
		}
		assert.Equal(t, string(archive.Files[1].Data), source, file)
	}
}

func TestEveryTruthTableKeepsItsMeaning(t *testing.T) {
	for _, wiring := range []string{"abc", "aab", "aba", "baa", "aaa"} {
		for table := range 256 {
			var rows []string
			for row := range 8 {
				if table>>row&1 == 1 {
					rows = append(rows, fmt.Sprintf(`"%03b"`, row))
				}
			}
			merged := mergeAll(t, fmt.Sprintf(`{"blocks": {"a": {"type": "switch"}, "b": {"type": "switch"}, "c": {"type": "switch"},
				"t": {"type": "logic3", "yesWhen": [%s], "inputs": {"a": "%c", "b": "%c", "c": "%c"}},
				"o": {"type": "led", "inputs": {"in": "t"}}}}`, strings.Join(rows, ","), wiring[0], wiring[1], wiring[2]))
			machine := behavior.NewMachine(merged.Block, nil)
			for sensors := range 8 {
				row := 0
				for i := range 3 {
					machine.SetInput(i, behavior.Signal(sensors>>i&1))
					row = row<<1 | sensors>>(wiring[i]-'a')&1
				}
				machine.Step(0)
				require.Equal(t, behavior.Signal(table>>row&1), machine.Output(0), merged.Source)
			}
		}
	}
}

// A pass over the whole body for each link of such a chain would take minutes.
func TestLongChainsOfVariablesKeepTheirMeaning(t *testing.T) {
	const links = 7000
	for _, c := range []struct {
		link, start string
		want        behavior.Signal
	}{{"v%[2]d = v%[1]d;", "v0 = in;", behavior.Yes}, {"if (v%d) v%d = in;", "", behavior.No}} {
		var names, body strings.Builder
		for i := range links {
			fmt.Fprintf(&names, ", v%d", i+1)
			fmt.Fprintf(&body, c.link, i, i+1)
		}
		merged := mergeAll(t, fmt.Sprintf(`{"types": {"t": ["block t() { input in; output out; bool v0%s; run { %s %s out = v%d; } }"]}, "blocks": {
			"a": {"type": "switch"}, "t": {"type": "t", "inputs": {"in": "a"}}, "o": {"type": "led", "inputs": {"in": "t"}}}}`, &names, c.start, &body, links))
		machine := behavior.NewMachine(merged.Block, nil)
		machine.SetInput(0, behavior.Yes)
		machine.Step(0)
		assert.Equal(t, c.want, machine.Output(0))
	}
}
