package design_test

import (
	"encoding/binary"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"

	"eblocks/core/design"
)

const clean = `// Küche
{
  "version": 1,
  "wiring": "levels",
  "programmable": [{ "name": "3x2", "inputs": 3, "outputs": 2, "cost": 1.5 }],
  "costs": { "counter": 2 },
  "blocks": {
    "tür": { "type": "contact", "label": "5 € “door”", "activeLow": true, "position": [1.5, -2] },
    "both": { "type": "splitter", "inputs": { "in": "tür" }, "zone": "café", "keep": true },
    "count": { "type": "counter", "count": 3, "inputs": { "in": "both.out1" } },
    "wait": { "type": "delay", "time": "1m30s", "inputs": { "in": "both.out2" } },
    "pick": { "type": "logic2", "yesWhen": ["01", "10"], "inputs": { "a": "count", "b": "wait" } },
    "send": { "type": "x10-tx", "channel": 7, "inputs": { "in": "pick" } },
    "hear": { "type": "x10-rx", "channel": 7 },
    "lamp": { "type": "led", "inputs": { "in": "hear" } }
  },
  "scenarios": [
    { "name": "a", "until": "2h", "steps": [
      { "at": "1s500ms", "set": { "tür": "yes" }, "expect": { "lamp": "no" } }
    ] }
  ]
}
`

func utf16Bytes(text string, bigEndian bool) (data []byte) {
	var order binary.AppendByteOrder = binary.LittleEndian
	if bigEndian {
		order = binary.BigEndian
	}
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return data
}

var savings = map[string]func(text string) []byte{
	"UTF-8":            func(text string) []byte { return []byte(text) },
	"marked UTF-8":     func(text string) []byte { return []byte("\ufeff" + text) },
	"UTF-16 LE":        func(text string) []byte { return utf16Bytes(text, false) },
	"UTF-16 BE":        func(text string) []byte { return utf16Bytes(text, true) },
	"marked UTF-16 LE": func(text string) []byte { return utf16Bytes("\ufeff"+text, false) },
	"marked UTF-16 BE": func(text string) []byte { return utf16Bytes("\ufeff"+text, true) },
	"Windows-1252": func(text string) []byte {
		data, _ := charmap.Windows1252.NewEncoder().Bytes([]byte(text))
		return data
	},
}

func assertReadsAsClean(t *testing.T, data string) {
	t.Helper()
	d, problems := check(data)
	require.Empty(t, problems)
	want, _ := check(clean)
	assert.Equal(t, design.Write(want, ""), design.Write(d, ""))
}

func TestEveryEncodingAndLineEndReadsAndFormatsAlike(t *testing.T) {
	for name, save := range savings {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			t.Run(name, func(t *testing.T) {
				text := strings.ReplaceAll(clean, "\n", lineEnd)
				assertReadsAsClean(t, string(save(text)))
				formatted, _ := design.Format("", save(strings.ReplaceAll(text, "  ", "\t")))
				assert.Equal(t, save(text), formatted)

				_, problems := check(string(save(strings.Replace(text, `"position"`, `"positioo"`, 1))))
				require.Len(t, problems, 1)
				assert.Contains(t, problems[0].String(), "a.eblocks.json:8:75: ")
			})
		}
	}
}

func TestEverySpellingReadsAlike(t *testing.T) {
	for name, pairs := range map[string][]string{
		"keys":              {`"blocks"`, `"Blocks"`, `"type"`, `"TYPE"`, `"inputs"`, `"Inputs"`, `"yesWhen"`, `"yeswhen"`, `"activeLow"`, `"ACTIVELOW"`, `"at"`, `"At"`, `"version"`, `"Version"`},
		"names":             {`"counter"`, `"COUNTER"`, `"x10-tx"`, `"X10-Tx"`, `"levels"`, `"Levels"`, `"led"`, `" LED "`},
		"ports":             {`"in":`, `"IN":`, `.out1`, `.Out1`, `"a":`, `"A":`, `"b": "wait"`, `"b": "wait.OUT"`},
		"signals":           {`"yes"`, `"Yes"`, `"no"`, `"NO"`},
		"booleans":          {`"yes"`, `true`, `"no"`, `False`, `true`, `"yes"`},
		"quoted booleans":   {`"yes"`, `"TRUE"`, `true`, `"true"`},
		"quoted numbers":    {`: 1,`, `: "1",`, `: 3,`, `: " 3 ",`, `1.5 }`, `"1,5" }`, `[1.5, -2]`, `["1.5", "−2"]`, `7 }`, `"07" }`},
		"other numbers":     {`: 1,`, `: 1.0,`, `: 3,`, `: 3e0,`, `7 }`, `7.0 }`, `"10"`, `10`},
		"a decomposed id":   {`"tür": { "type"`, "\"tu\u0308r\": { \"type\"", "café", "cafe\u0301"},
		"decomposed wires":  {`"tür" }`, `"tu\u0308r" }`, `"tür": "yes"`, `"tu\u0308r": "yes"`},
		"durations":         {`1m30s`, `1,5 Min`, `"2h"`, `"2 hours"`, `1s500ms`, "1,5\u00a0s"},
		"odd spaces":        {"  ", "\u00a0\u202f", ": ", ":\u200b\u3000"},
		"trailing commas":   {" }", ", }", "\n}\n", ",}\x1a"},
		"a mark in the way": {"{\n  \"version", "\ufeff{/**/\"version"},
	} {
		t.Run(name, func(t *testing.T) {
			for i := 0; i < len(pairs); i += 2 {
				require.Contains(t, clean, pairs[i])
			}
			text := strings.NewReplacer(pairs...).Replace(clean)
			assertReadsAsClean(t, text)
			formatted, _ := design.Format("", []byte(text))
			assertReadsAsClean(t, string(formatted))
			change, err := design.Apply(text, folder, design.Operation{Op: design.OpRename, ID: "tür", To: "x"}, design.Operation{Op: design.OpRename, ID: "x", To: "tür"})
			require.NoError(t, err)
			assertReadsAsClean(t, change.Text)
		})
	}
}

func TestDamagedTextIsNeverMisread(t *testing.T) {
	for _, data := range []string{
		strings.Replace(clean, "café", "caf\xe9", 1),
		string(savings["marked UTF-16 LE"](clean)) + "x",
		"{\"blocks\": {}, \"name\": \"\xc3\xe0\xf0\xe0\xe6\xed\xe0\xff\"}", // Windows-1251
		"{\"blocks\": {}, \"name\": \"\x83\x68\x83\x41\"}",                 // Shift-JIS: two kana
		"{\"blocks\": {}, \"name\": \"\x8c\xba\x8a\xd6\"}",                 // and two kanji
		"\x89PNG\r\n\x1a\n\x81\x8d",
	} {
		_, problems := check(data)
		assert.Equal(t, []string{"bad-encoding"}, codes(problems))
	}
}
func TestWesternTextIsNotTakenForJapanese(t *testing.T) {
	for _, name := range []string{"rock’n’roll", "šiška", "‚Tür‘", "„Öl“", "l’été…", "œuf ƒ"} {
		d, problems := check(string(savings["Windows-1252"](`{"blocks": {}, "name": "` + name + `"}`)))
		require.Empty(t, problems, name)
		assert.Equal(t, name, d.Name)
	}
}

// One Shift-JIS character cannot be told from two of Windows-1252. This one ends in what is there a space that does not break.
func TestFormattingKeepsEveryByteOfTextAndComments(t *testing.T) {
	for _, word := range []string{"\x82\xa0", "\x8c\xad", "🏴\U000e0067\U000e0062\U000e007f"} {
		text := "{\n  \"name\": \"" + word + "\", // " + word + "\n  \"blocks\": {}\n}\n"
		formatted, problems := design.Format("", []byte(strings.ReplaceAll(text, "  ", "\t")))
		require.Empty(t, problems)
		assert.Equal(t, text, string(formatted))
	}
}

func TestABehaviourFileIsToldFromADesign(t *testing.T) {
	_, problems := design.Read("my blocks/Copy.EBLOCK", []byte(copier), folder)
	require.Equal(t, []string{"not-a-design"}, codes(problems))
	assert.Contains(t, problems[0].Message, `{ "file": "Copy.EBLOCK" }`)
}

func TestAWordProcessorsFileIsToldToBePlainText(t *testing.T) {
	for _, data := range []string{"PK\x03\x04\x14\x00\x06\x00", "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"} {
		_, problems := check(data)
		require.Len(t, problems, 1)
		assert.Contains(t, problems[0].Message, "save it as plain text")
	}
}
