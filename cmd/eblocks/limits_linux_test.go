package main

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"eblocks/core/design"
)

const (
	memoryCapKB = 1 << 20
	timeCap     = 30 * time.Second

	twoBlocks = `{"blocks":{"a":{"type":"button"},"z":{"type":"led","inputs":{"in":"a"}}`
	inSteps   = twoBlocks + `},"scenarios":[{"steps":[`
	inRun     = twoBlocks + `},"types":{"t":["block t(){input in;output out;run{`
	endRun    = `}}"]}}`
)

// extreme is a file of a head, a piece many times over, and a tail. In the piece, # stands for a running number.
type extreme struct {
	name, head, piece, tail string
	times                   int    // 0 fills the file to just under 16 MiB
	answer                  string // a part of the message, or "" for a design without errors
}

var pastALimit = []extreme{
	{"size", twoBlocks, " ", "}}", design.MaxFileSize + 1 - len(twoBlocks+"}}"), "16 MiB"},
	{"blocks", twoBlocks, `,"b#":{"type":"button"}`, "}}", design.MaxBlocks - 1, "50,000 blocks"},
	{"blocks-far", twoBlocks, `,"#":{}`, "}}", 0, "50,000 blocks"},
	{"nesting", twoBlocks + `},"name":`, "[", strings.Repeat("]", 64) + "}", 64, "64 deep"},
	{"nesting-far", twoBlocks + `},"name":`, "[", "", 0, "64 deep"},
	{"behaviour-nesting", inRun + "out=", "(", "in" + strings.Repeat(")", 64) + ";" + endRun, 64, "64 deep"},
	{"behaviour-nesting-far", inRun, "if(in)", endRun, 0, "64 deep"},
	{"operators", inRun + "out=in", "&&in", ";" + endRun, 0, "1000 operators"},
	{"else-ifs", inRun, "if(in)out=in;else ", "out=in;" + endRun, 0, `1000 of "else if"`},
	{"statements", inRun, "out=in;", endRun, 0, "100000 words"},
	{"duration", twoBlocks + `,"d":{"type":"delay","inputs":{"in":"a"},"time":"24d`, "1ms", `"}}}`, 1, "24 days"},
	{"duration-far", twoBlocks + `,"d":{"type":"delay","inputs":{"in":"a"},"time":"`, "9", `d"}}}`, 100, "24 days"},
	{"values", inSteps, `{"at":0},`, "]}]}", 0, "4 million"},
	{"entries", twoBlocks + "},", `"#":0,`, "}", 0, "250,000 entries"},
	{"scenarios", twoBlocks + `},"scenarios":[`, `{"steps":[]},`, "]}", 0, "50,000 scenarios"},
	{"types", twoBlocks + `},"types":{`, `"t#":["block t{}"],`, "}}", 0, "50,000 types"},
	{"types-in-all", twoBlocks + `},"types":{`, `"t#":["block t{int n;run{` + strings.Repeat("n++;", 1000) + `}}"],`, "}}", 0, "2 million"},
	{"blocks-in-all", `{"types":{"t":["block t{int n;run{` + strings.Repeat("n++;", 1000) + `}}"]},"blocks":{`, `"b#":{"type":"t"},`, "}}", design.MaxBlocks, "5 million"},
}

var justUnderTheSize = []extreme{
	{"unknown-keys", inSteps, `{"at":"1s","#":0},`, "]}]}", 0, "more than 200 errors"},
	{"unknown-ids", inSteps, `{"at":"1s","set":{"#":1}},`, "]}]}", 0, "more than 200 errors"},
	{"bad-times", inSteps, `{"at":"1 sek"},`, "]}]}", 0, "more than 200 errors"},
	{"no-quotes", twoBlocks + `},"name":[`, "x,", "]}", 0, "more than 200 errors"},
	{"lost-quotes", twoBlocks + `},"`, `a:1\"`, "", 0, "no closing"},
	{"empty-lines", twoBlocks + `,"b":{}`, "\n", "}}", 0, `needs "type"`},
	{"one-line", twoBlocks + `},"name":"`, "x", `"}`, design.MaxFileSize - 1000, ""},
	{"comments", twoBlocks, "// a remark\n", "}}", 0, ""},
	{"steps", inSteps, `{ "at": "#ms", "set": { "a": "yes" } },` + "\n", "]}]}", 300_000, ""},
}

// write holds little in memory, since a child's peak starts from its parent's.
func (e extreme) write(b *testing.B) (path string) {
	path = filepath.Join(b.TempDir(), "d.eblocks.json")
	file, err := os.Create(path)
	require.NoError(b, err)
	out, room := bufio.NewWriter(file), design.MaxFileSize-len(e.head+e.tail)
	_, _ = out.WriteString(e.head) // Flush gives any error
	for i := 0; e.times == 0 || i < e.times; i++ {
		piece := e.piece
		if before, after, numbered := strings.Cut(piece, "#"); numbered {
			piece = fmt.Sprint(before, i, after)
		}
		if room -= len(piece); e.times == 0 && room < 0 {
			break
		}
		_, _ = out.WriteString(piece)
	}
	_, _ = out.WriteString(e.tail)
	require.NoError(b, out.Flush())
	require.NoError(b, file.Close())
	return path
}

// underCaps runs a command line, in which $1 is the path, as a process with bounded memory and time.
func underCaps(b *testing.B, line, path, answer string) {
	var peakKB int64
	for b.Loop() {
		ctx, cancel := context.WithTimeout(b.Context(), timeCap)
		command := exec.CommandContext(ctx, "sh", "-c", fmt.Sprintf("ulimit -d %d && exec eblocks %s", memoryCapKB, line), "sh", path)
		var said strings.Builder
		command.Stderr = &said
		err := command.Run()
		cancel()
		require.True(b, command.ProcessState.Exited() && (err == nil) == (answer == ""), "%v: %.500s", err, &said)
		require.Contains(b, said.String(), answer)
		require.Less(b, said.Len(), 200_000)
		peakKB = max(peakKB, command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
	}
	b.ReportMetric(float64(peakKB)/1024, "peak-MB")
}

// BenchmarkLimits gives the time and the peak memory of each command that reads a design, on files at and past the limits.
func BenchmarkLimits(b *testing.B) {
	everyCommand := func(b *testing.B, path, answer string) {
		for _, line := range []string{`check "$1"`, `sim "$1"`, `test "$1"`, `partition "$1"`, `synth "$1"`, `verify "$1" "$1"`} {
			b.Run(strings.Fields(line)[0], func(b *testing.B) { underCaps(b, line, path, answer) })
		}
	}
	for group, cases := range [][]extreme{pastALimit, justUnderTheSize} {
		for _, e := range cases {
			b.Run([]string{"past/", "under/"}[group]+e.name, func(b *testing.B) { everyCommand(b, e.write(b), e.answer) })
		}
	}
	b.Run("past/size-far", func(b *testing.B) {
		path := extreme{times: 1}.write(b)
		require.NoError(b, os.Truncate(path, 100<<30))
		everyCommand(b, path, "16 MiB")
	})
	b.Run("past/behaviour-size", func(b *testing.B) {
		path := extreme{head: twoBlocks + `},"types":{"t":{"file":"t.eblock"}}}`, times: 1}.write(b)
		behaviour := filepath.Join(filepath.Dir(path), "t.eblock")
		require.NoError(b, os.WriteFile(behaviour, nil, 0o644))
		require.NoError(b, os.Truncate(behaviour, 100<<30))
		everyCommand(b, path, "16 MiB")
	})
	b.Run("past/endless/fmt", func(b *testing.B) { underCaps(b, `fmt <"$1"`, "/dev/zero", "16 MiB") })
	b.Run("past/blocks/gen", func(b *testing.B) { underCaps(b, "gen --inner 2000000000", "", "50000 blocks") })
	for _, command := range []string{"sim", "test"} {
		b.Run("past/instants/"+command, func(b *testing.B) {
			path := extreme{times: 1, head: twoBlocks + `,"p":{"type":"pulse","on":"1ms","off":"1ms","inputs":{"in":"a"}}},
				"scenarios":[{"until":"24d","steps":[{"at":"0s","set":{"a":"yes"}}]}]}`}.write(b)
			underCaps(b, command+` "$1"`, path, "10000000 instants")
		})
	}
}
