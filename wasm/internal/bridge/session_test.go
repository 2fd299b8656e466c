package bridge

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"eblocks/internal/generate"
)

const garage = `{ "blocks": {
  "door":  { "type": "contact" }, // yes while shut
  "sun":   { "type": "light" },
  "risk":  { "type": "logic2", "yesWhen": ["00"], "inputs": { "a": "door", "b": "sun" } },
  "grace": { "type": "delay", "time": "5m", "inputs": { "in": "risk" } },
  "alarm": { "type": "buzzer", "inputs": { "in": "grace" } }
} }`

// client calls a session through JSON, as the view does.
type client struct {
	*testing.T
	*Session
	signals []string
}

func newClient(t *testing.T, text string) *client {
	c := &client{T: t, Session: NewSession(nil)}
	c.load(text)
	return c
}

func try[Result any](c *client, method string, request any) (result Result, r reply) {
	data, err := json.Marshal(request)
	require.NoError(c, err)
	answer := c.Call(method, data)
	require.NotContains(c, string(answer), `":null`)
	r.Result = &result
	require.NoError(c, json.Unmarshal(answer, &r))
	r.Result = nil
	return result, r
}

func ask[Result any](c *client, method string, request any) Result {
	c.Helper()
	result, r := try[Result](c, method, request)
	require.Zero(c, r)
	return result
}

func (c *client) load(text string) loaded {
	return ask[loaded](c, "load", document{Text: text})
}

// edit applies the changes as a host would, by UTF-16 offsets.
func (c *client) edit(text string, edits ...edit) string {
	units, changed, end := utf16.Encode([]rune(text)), "", 0
	for _, change := range ask[edited](c, "edit", editRequest{document{Text: text}, edits}).Changes {
		changed, end = changed+string(utf16.Decode(units[end:change.Start]))+change.Text, change.End
	}
	return changed + string(utf16.Decode(units[end:]))
}

func TestNoPanicCrosses(t *testing.T) {
	c := newClient(t, garage)
	c.live.original.sim = nil
	_, r := try[frame](c, "command", command{Do: verbRun})
	assert.Contains(t, r.Fault, "during command")
}

func TestBadRequestsAreRefused(t *testing.T) {
	for name := range methods {
		for _, request := range []string{``, `[1]`, `null`, `{}`, `{"do":"set","edits":[{}],"blocks":[""],"text":"{"}`} {
			var r reply
			require.NoError(t, json.Unmarshal(NewSession(nil).Call(name, []byte(request)), &r))
			assert.Empty(t, r.Fault, "%s %s", name, request)
		}
	}
	assert.JSONEq(t, `{"error": "there is no method \"x\""}`, string(NewSession(nil).Call("x", nil)))
}

func TestEveryHalfTypedTextIsDrawnOrRefused(t *testing.T) {
	c := newClient(t, "")
	text := `{"blocks": {"s": {"type": "switch"}, "t": {"type": "x10-tx", "channel": 1, "inputs": {"in": "s"}},
		"r": {"type": "x10-rx", "channel": 1}, "p": {"type": "splitter", "inputs": {"in": "r"}},
		"g": {"type": "logic2", "yesWhen": ["01"], "inputs": {"a": "p.out2", "b": "g"}}},
		"scenarios": [{"name": "", "steps": [{"at": "1s", "set": {"s": "yes"}, "expect": {"p.out1": "no"}}]}]}`
	for i := range text {
		for _, typed := range []string{text[:i], text[:i] + text[i+1:]} {
			result := c.load(typed)
			assert.Equal(t, result.Diagram == nil, result.Refusal != "", typed)
			c.do(command{Do: verbRun, Elapsed: 10})
			ask[planned](c, "plan", planRequest{Document: document{Text: typed}})
		}
	}
}

func TestOffsetsCountUTF16Units(t *testing.T) {
	text := "\ufeff// 🚗 é 車\r\n" + strings.ReplaceAll(garage, "sun", "☀️🌙")
	c := newClient(t, text)
	units := utf16.Encode([]rune(text))
	for _, b := range c.load(text).Diagram.Blocks {
		assert.Equal(t, `"`+b.ID+`"`, string(utf16.Decode(units[b.Start:b.NameEnd])))
	}
	assert.Equal(t, strings.Replace(text, "5m", "1 hour", 1), c.edit(text, edit{Do: actionSet, Block: "grace", Key: "time", Text: " 1 hour "}))
}

func TestFormsWriteTheRightKindOfValue(t *testing.T) {
	for _, test := range []struct{ kind, key, typed, want string }{
		{"counter", "count", "12", `"count": 12`},
		{"logic3", "yesWhen", "001 110", `"yesWhen": ["001", "110"]`},
		{"logic2", "yesWhen", "", `"yesWhen": []`},
		{"x10-tx", "channel", "7", `"channel": 7`},
		{"x10-tx", "channel", "hall", `"channel": "hall"`},
		{"not", "label", "true", `"label": "true"`},
		{"not", "zone", "2", `"zone": "2"`},
		{"not", "keep", "true", `"keep": true`},
		{"not", "label", "", `{ "type": "not" }`},
	} {
		c := newClient(t, "")
		text := c.edit("", edit{Do: actionAdd, Text: test.kind})
		assert.Contains(t, c.edit(text, edit{Do: actionSet, Block: test.kind, Key: test.key, Text: test.typed}), test.want)
	}
}

func TestPastedBlocksLandAtThePosition(t *testing.T) {
	copied := `"a": { "type": "switch", "position": [100, 50] }, "b": { "type": "led", "position": [300, 20] } // a comment`
	c := newClient(t, "")
	blocks := c.load(c.edit("", edit{Do: actionPaste, Text: copied, Position: &[2]float64{0, 200}})).Diagram.Blocks
	assert.Equal(t, [][2]float64{{0, 230}, {200, 200}}, collect(blocks, func(b block) [2]float64 { return *b.Position }))
}

func TestBehaviorFilesAreAskedForByRelativePath(t *testing.T) {
	d := document{Text: `{"blocks": {}, "types": {"a": {"file": "./x/a.eblock"}, "b": {"file": "..\\..\\b.eblock"}}}`}
	c := newClient(t, "")
	assert.Equal(t, []string{"x/a.eblock", "../../b.eblock"}, ask[loaded](c, "load", d).Files)
	const source = "block any() { input in; output out; run { out = in; } }"
	d.Files = map[string]string{"x/a.eblock": source, "../../b.eblock": source}
	for _, p := range ask[loaded](c, "load", d).Problems {
		assert.NotEqual(t, "error", string(p.Severity), p.Message)
	}
}

func TestANewerDesignCancelsThePlanOfTheLast(t *testing.T) {
	large, err := generate.Design(generate.Options{Inner: 200})
	require.NoError(t, err)
	c, pauses := &client{T: t}, 0
	c.Session = NewSession(func() {
		if pauses++; pauses == 1 {
			assert.Equal(t, 1, ask[planned](c, "plan", planRequest{Document: document{Text: garage}}).Plan.After)
		}
	})
	_, r := try[planned](c, "plan", planRequest{Document: document{Text: string(large)}})
	assert.Equal(t, reply{Cancelled: true}, r)
	assert.Contains(t, ask[chipCode](c, "chip", chipRequest{"chip-risk"}).C, "grace")
}

func TestTooLargeADesignIsRefusedByName(t *testing.T) {
	var blocks strings.Builder
	for i := range mostBlocks + 1 {
		fmt.Fprintf(&blocks, `"s%d": {"type": "switch"},`, i)
	}
	assert.Contains(t, newClient(t, "").load(`{"blocks": {`+blocks.String()+`}}`).Refusal, "draws up to 2000")
}
