package bridge

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"eblocks/core"
	"eblocks/core/library"
	"eblocks/core/sim"
	"eblocks/internal/generate"
)

const minute = 60_000

func (c *client) do(what command) frame {
	c.Helper()
	f := ask[frame](c, "command", what)
	if f.Signals != nil {
		c.signals = f.Signals
	}
	return f
}

func (c *client) value(signal string) string {
	f := c.do(command{Do: verbRun})
	return string(f.Values[slices.Index(c.signals, signal)])
}

func (c *client) showSynthesized(text string) {
	require.NotNil(c, ask[planned](c, "plan", planRequest{document{Text: text}, "paredown"}).Plan)
	ask[shown](c, "show", ask[synthesized](c, "synthesized", nothing{}))
}

func randomDesign(t *testing.T, seed uint64) string {
	text, err := generate.Design(generate.Options{Inner: 12, Seed: seed, Radios: true, OwnTypes: true, Steps: 20, Errors: true})
	require.NoError(t, err)
	return string(text)
}

func idsOf(text string, class library.Class) (ids []string) {
	for _, b := range read(document{Text: text}).Design.Blocks {
		if b.Type.Class == class {
			ids = append(ids, b.ID)
		}
	}
	return ids
}

func (c *client) clickAround(text string, seed uint64) {
	random, sensors := rand.New(rand.NewPCG(seed, 0)), idsOf(text, library.Sensor)
	for range 30 {
		to := []signalName{"yes", "yes", "no", "no", "error"}[random.IntN(5)]
		c.do(command{Do: verbSet, Name: sensors[random.IntN(len(sensors))], To: to, Elapsed: random.Int64N(3) * random.Int64N(4000)})
	}
}

func TestPlayingGivesTheVerdictOfTheTestCommand(t *testing.T) {
	for seed := range uint64(20) {
		text := randomDesign(t, seed)
		c := newClient(t, text)
		c.do(command{Do: verbRecord})
		c.clickAround(text, seed)
		text = c.edit(text, edit{Do: actionSaveRecording, Text: "mine"})

		// As recorded it must pass. With each yes turned to no it mostly does not.
		at := strings.Index(text, `"mine"`)
		for i, version := range []string{text, text[:at] + strings.ReplaceAll(text[at:], `"yes"`, `"no"`)} {
			outcomes, err := core.Analyze("", []byte(version), core.Files{}).Test(t.Context(), sim.Options{})
			require.NoError(t, err)
			want := outcomes[len(outcomes)-1]
			require.True(t, i > 0 || len(want.Failures) == 0 && want.Checked > 0, "seed %d", seed)

			c.load(version)
			f := c.do(command{Do: verbPlay, Name: "mine"})
			for !f.Playback.Done {
				f = c.do(command{Do: verbRun, Elapsed: 7777})
			}
			assert.Equal(t, []int{want.Checked, len(want.Failures)}, []int{f.Playback.Passed + f.Playback.Failed, f.Playback.Failed}, "seed %d", seed)
		}
	}
}

func TestTheSynthesizedNetworkHasTheSamePastAndFuture(t *testing.T) {
	for seed := range uint64(20) {
		text := randomDesign(t, seed)
		c := newClient(t, text)
		c.clickAround(text, seed)
		c.showSynthesized(text)
		c.clickAround(text, seed+1)
		outputs := wavesRequest{Signals: idsOf(text, library.Output)}
		merged := ask[[]wave](c, "waves", outputs)
		ask[shown](c, "show", synthesized{})
		assert.Equal(t, ask[[]wave](c, "waves", outputs), merged, "seed %d", seed)
	}
}

func TestBothNetworksAgreeAfterAnEdit(t *testing.T) {
	c := newClient(t, strings.Replace(garage, "5m", "9m", 1))
	c.do(command{Do: verbRun, Elapsed: 6 * minute})
	c.load(garage)
	assert.Equal(t, "n", c.value("alarm"), "the edited timer starts afresh")
	c.showSynthesized(garage)
	merged := c.value("alarm")
	ask[shown](c, "show", synthesized{})
	assert.Equal(t, c.value("alarm"), merged)
}

func TestARenamedSensorKeepsItsValueAndOthersTheirTimers(t *testing.T) {
	text := strings.Replace(garage, `"00"`, `"10"`, 1)
	c := newClient(t, text)
	c.do(command{Do: verbSet, Name: "door", To: "yes", Elapsed: 999})
	c.do(command{Do: verbRun, Elapsed: minute})
	c.load(c.edit(text, edit{Do: actionRename, Block: "door", Text: "gate"}))
	assert.Equal(t, "y", c.value("gate"))
	assert.Equal(t, []timer{{"grace", "wait", 1000 + 5*minute}}, c.do(command{Do: verbRun}).Timers)
}

func TestABusyDesignFallsBehindInsteadOfFreezing(t *testing.T) {
	const text = `{"blocks": {"s": {"type": "switch"}, "n": {"type": "not", "inputs": {"in": "s"}},
		"p": {"type": "pulse", "on": "1ms", "off": "1ms", "inputs": {"in": "n"}}, "l": {"type": "led", "inputs": {"in": "p"}}}}`
	c := newClient(t, text)
	var f frame
	for range 30 {
		f = c.do(command{Do: verbRun, Elapsed: 60 * minute})
		require.True(t, f.Behind)
	}
	assert.LessOrEqual(t, f.Now, int64(30*commandBudget))
	assert.LessOrEqual(t, len(ask[[]wave](c, "waves", wavesRequest{Signals: []string{"l"}})[0].Times), 2*mostChanges)

	c.showSynthesized(text)
	assert.Zero(t, c.do(command{Do: verbRun}).Now, "that past is too long to replay, so both start again")
}

func TestWhatAScenarioCannotHoldIsRefusedWhileRecording(t *testing.T) {
	c := newClient(t, garage)
	c.do(command{Do: verbRecord})
	for _, what := range []command{{Do: verbCut, Name: "alarm.in", On: true}, {Do: verbPackets, On: true}} {
		_, r := try[frame](c, "command", what)
		assert.Contains(t, r.Error, "scenario")
	}
}
