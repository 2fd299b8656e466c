package sim_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"eblocks/core/behavior"
	"eblocks/core/design"
	"eblocks/core/diag"
	"eblocks/core/network"
	"eblocks/core/sim"
)

func build(t testing.TB, text string) *network.Network {
	t.Helper()
	read, mistakes := design.Read("test.eblocks.json", []byte(text), design.Options{})
	net, more := network.Build(read)
	require.False(t, diag.HasErrors(append(mistakes, more...)), "%v %v", mistakes, more)
	return net
}

// timeline plays a design's first scenario, and spells each change as "time block value".
func timeline(t *testing.T, timing sim.Timing, blocks, steps string) []string {
	t.Helper()
	net := build(t, `{"blocks": {`+blocks+`}, "scenarios": [{"name": "s", "until": "20s", "steps": [`+steps+`]}]}`)
	changes, err := sim.Changes(t.Context(), net, net.Design.Scenarios[0], sim.Options{Timing: timing})
	require.NoError(t, err)
	var lines []string
	for _, change := range changes {
		lines = append(lines, fmt.Sprint(change.At, " ", change.Block, " ", change.Value))
	}
	return lines
}

func TestConformance(t *testing.T) {
	files, err := filepath.Glob("../../testdata/conformance/*.eblocks.json")
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range files {
		text, err := os.ReadFile(file)
		require.NoError(t, err)
		net := build(t, string(text))
		for _, scenario := range net.Design.Scenarios {
			result, err := sim.Run(t.Context(), net, scenario, sim.Options{})
			require.NoError(t, err)
			assert.Positive(t, result.Checked)
			assert.Empty(t, result.Failures, "%s: %s", file, scenario.Name)
		}
	}
}

const inverter = `"s": {"type": "switch"}, "n": {"type": "not", "inputs": {"in": "s"}}, "o": {"type": "led", "inputs": {"in": "n"}}`

func TestStepsOfOneTimeAreOneInstant(t *testing.T) {
	assert.Equal(t, []string{"0 o no", "2000 o yes"}, timeline(t, sim.Ideal, inverter,
		`{"at": "2s", "set": {"s": "no"}}, {"at": "0s", "set": {"s": "yes"}}, {"at": "1s", "set": {"s": "no"}}, {"at": "1s", "set": {"s": "yes"}}`))
}

func TestChangesOfOneTimeComeInTheFilesOrder(t *testing.T) {
	assert.Equal(t, []string{"0 o yes", "0 direct no"}, timeline(t, sim.Ideal, inverter+`, "direct": {"type": "led", "inputs": {"in": "s"}}`, ""))
}

func TestPacketTiming(t *testing.T) {
	at := func(ms int, value string) string {
		return fmt.Sprintf(`{"at": "%dms", "set": {"s": "%s"}},`, ms, value)
	}
	const hop = sim.PacketTime
	line := func(ms int, value string) string { return fmt.Sprint(ms, " o ", value) }
	for name, c := range map[string]struct {
		steps string
		want  []string
	}{
		"each hop takes a packet":        {at(1000, "yes"), []string{line(1000+2*hop, "no")}},
		"a change waits for the wire":    {at(1000, "yes") + at(1001, "no"), []string{line(1000+2*hop, "no"), line(1000+3*hop, "yes")}},
		"only the newest value is sent":  {at(1000, "yes") + at(1001, "no") + at(1002, "yes"), []string{line(1000+2*hop, "no")}},
		"silence is noticed late":        {at(1000, "error") + at(9000, "no"), []string{line(6000+hop, "error"), line(9000+2*hop, "yes")}},
		"a short silence is not noticed": {at(1000, "error") + at(2000, "no"), []string{}},
		"a change ends a silence":        {at(1000, "error") + at(2000, "yes"), []string{line(2000+2*hop, "no")}},
	} {
		assert.Equal(t, append([]string{"0 o error", line(2*hop, "yes")}, c.want...), timeline(t, sim.Packets, inverter, c.steps), name)
	}
}

const blinker = `"on": {"type": "switch"}, "blink": {"type": "pulse", "on": "1ms", "off": "1ms", "inputs": {"in": "on"}},
	"lamp": {"type": "led", "inputs": {"in": "blink"}}`

// idleBlocks are chains that nothing ever happens to.
func idleBlocks(count int) string {
	var out strings.Builder
	out.WriteString(`"i0": {"type": "switch"},`)
	for i := 1; i <= count; i++ {
		fmt.Fprintf(&out, `"i%d": {"type": "toggle", "inputs": {"in": "i%d"}},`, i, i-1)
	}
	return out.String()
}

func TestWorkFollowsActivity(t *testing.T) {
	runs := func(idle int, until int64, value behavior.Signal) int64 {
		net := build(t, `{"blocks": {`+idleBlocks(idle)+blinker+`}}`)
		s := sim.New(net, sim.Options{})
		s.Set(net.Node("on"), value)
		require.NoError(t, s.AdvanceTo(t.Context(), 0))
		require.NoError(t, s.AdvanceTo(t.Context(), until))
		return s.Runs()
	}
	assert.Equal(t, int64(4), runs(0, behavior.MaxDuration, behavior.No))
	assert.Equal(t, int64(4+2000), runs(0, 1000, behavior.Yes))
	assert.Equal(t, int64(4+2000+500), runs(500, 1000, behavior.Yes))
}

func TestTheLimitOnInstants(t *testing.T) {
	net := build(t, `{"blocks": {`+blinker+`}, "scenarios": [{"name": "s", "until": "99ms", "steps": [{"at": "0s", "set": {"on": "yes"}}]}]}`)
	_, err := sim.Run(t.Context(), net, net.Design.Scenarios[0], sim.Options{MaxInstants: 100})
	require.NoError(t, err)
	_, err = sim.Run(t.Context(), net, net.Design.Scenarios[0], sim.Options{MaxInstants: 99})
	assert.EqualError(t, err, "the limit of 99 instants in one scenario was reached at 99ms")
}

func TestFailuresAreAllCountedButNotAllListed(t *testing.T) {
	net := build(t, `{"blocks": {`+inverter+`}, "scenarios": [{"steps": [`+strings.Repeat(`{"at": "1s", "expect": {"s": "no", "o": "no"}},`, 150)+`]}]}`)
	result, err := sim.Run(t.Context(), net, net.Design.Scenarios[0], sim.Options{})
	require.NoError(t, err)
	assert.Equal(t, []int{300, 150, 100}, []int{result.Checked, result.Failed, len(result.Failures)})
	assert.Equal(t, `at 1s, expected "o" to be no, but it is yes`, result.Failures[0].String())
}

func TestAnEditKeepsTheOtherBlocksTimersAndCuts(t *testing.T) {
	text := `{"blocks": {"s": {"type": "switch"}, "a": {"type": "delay", "time": "10s", "inputs": {"in": "s"}},
		"b": {"type": "delay", "time": "20s", "inputs": {"in": "s"}}, "o": {"type": "led", "inputs": {"in": "a"}}}}`
	before := build(t, text)
	old := sim.New(before, sim.Options{})
	old.Set(before.Node("s"), behavior.Yes)
	require.NoError(t, old.AdvanceTo(t.Context(), 0))
	old.Cut(before.Node("o"), 0, true)
	require.NoError(t, old.AdvanceTo(t.Context(), 4000))

	after := build(t, strings.Replace(text, "20s", "30s", 1))
	s := sim.New(after, sim.Options{})
	s.Adopt(old)
	require.NoError(t, s.AdvanceTo(t.Context(), 4000))
	assert.Equal(t, []sim.Timer{{Name: "wait", Left: 6000}}, s.Timers(after.Node("a")))
	assert.Equal(t, []sim.Timer{{Name: "wait", Left: 30000}}, s.Timers(after.Node("b")))
	assert.Equal(t, behavior.Error, s.Value(after.Node("o").Out[0]))

	s.Cut(after.Node("o"), 0, false)
	require.NoError(t, s.AdvanceTo(t.Context(), 10000))
	assert.Equal(t, behavior.Yes, s.Value(after.Node("o").Out[0]))
}

func TestVCDKeepsIdsAsText(t *testing.T) {
	net := build(t, `{"blocks": {"tür $end": {"type": "switch"}, "o": {"type": "led", "inputs": {"in": "tür $end"}}},
		"scenarios": [{"name": "s", "until": "2s", "steps": [{"at": "1s", "set": {"tür $end": "error"}}]}]}`)
	var out strings.Builder
	require.NoError(t, sim.WriteVCD(t.Context(), &out, net, net.Design.Scenarios[0], sim.Options{}))
	assert.Contains(t, out.String(), "$var wire 1 % tür%20%24end $end\n$var wire 1 & o $end\n$upscope $end\n$enddefinitions $end\n#0\n0%\n0&\n#1000\nx%\nx&\n#2000\n")
}

// BenchmarkRuns keeps the same blocks busy beside more and more idle ones.
func BenchmarkRuns(b *testing.B) {
	var busy string
	for i := range 10 {
		busy += fmt.Sprintf(`"t%[1]d": {"type": "toggle", "inputs": {"in": "blink"}},
			"x%[1]d": {"type": "logic2", "yesWhen": ["01", "10"], "inputs": {"a": "t%[1]d", "b": "blink"}},
			"c%[1]d": {"type": "counter", "count": 1, "inputs": {"in": "blink", "reset": "x%[1]d"}},
			"p%[1]d": {"type": "oneshot", "time": "3ms", "inputs": {"in": "c%[1]d"}},`, i)
	}
	for _, idle := range []int{0, 465, 46500} {
		b.Run(fmt.Sprint("idle=", idle), func(b *testing.B) {
			net := build(b, `{"blocks": {`+idleBlocks(idle)+busy+blinker+`}}`)
			s := sim.New(net, sim.Options{})
			s.Set(net.Node("on"), behavior.Yes)
			require.NoError(b, s.AdvanceTo(b.Context(), 0))
			before := s.Runs()
			for b.Loop() {
				require.NoError(b, s.AdvanceTo(b.Context(), s.Now()+1000))
			}
			b.ReportMetric(float64(s.Runs()-before)/b.Elapsed().Seconds(), "runs/s")
		})
	}
}
