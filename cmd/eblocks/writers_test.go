//go:build unix

package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/fsnotify/fsnotify"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// rooms is a design of many chips, all of whose files change with their number.
func rooms(count int) string {
	var text strings.Builder
	text.WriteString(`{ "blocks": {`)
	for i := range count {
		fmt.Fprintf(&text, `"s%d": { "type": "button" }, "t%[1]d": { "type": "toggle", "inputs": { "in": "s%[1]d" } },
			"d%[1]d": { "type": "delay", "time": "%ds", "inputs": { "in": "t%[1]d" } }, "l%[1]d": { "type": "led", "inputs": { "in": "d%[1]d" } },`, i, count)
	}
	return text.String() + "} }"
}

func TestTheEditorAndWatchWriteOneFolderAtOnce(t *testing.T) {
	const name, fewest, most = "a.eblocks.json", 10, 14
	f := folder{t, t.TempDir()}
	f.save(name, rooms(1))
	w, shown := f.watch(), make(chan string, 1000)
	w.await("Watching")
	editor, server := f.editor(shown)
	tell := func(method, text string) {
		document := map[string]string{"uri": "file://" + filepath.Join(f.dir, name), "text": text}
		assert.NoError(t, editor.Notify(t.Context(), method, map[string]any{"textDocument": document, "text": text}))
	}
	tell("textDocument/didOpen", rooms(1))

	for count := fewest; count <= most; count++ {
		f.save(name, rooms(count))
		// Watch waits for a pause, so the editor goes on saving until watch has had its turn.
		done, stop := context.WithCancel(t.Context())
		var saving sync.WaitGroup
		saving.Go(func() {
			for turn := 0; done.Err() == nil && turn < 100; turn++ {
				tell("textDocument/didSave", rooms(2+turn%2))
				time.Sleep(20 * time.Millisecond)
			}
		})
		said := w.await(name + ": ")
		stop()
		saving.Wait()
		require.Contains(t, said, fmt.Sprintf("%s: %d →", name, 2*count))
	}
	tell("textDocument/didSave", rooms(most))
	require.NoError(t, editor.Call(t.Context(), "shutdown", nil, nil))
	require.NoError(t, editor.Close())
	require.NoError(t, server.Wait())
	w.interrupt()

	assert.Empty(t, shown)
	f.run("synth", name, "--out", "alone")
	assert.Equal(t, f.files("alone"), f.files("build/a"))
}

func TestAKillLeavesWholeFiles(t *testing.T) {
	const name, kills = "a.eblocks.json", 8
	f, random := folder{t, t.TempDir()}, rand.New(rand.NewPCG(1, 2))
	texts := [2]string{rooms(20), rooms(24)}
	var whole [2]map[string]string
	for i, text := range texts {
		f.save(name, text)
		f.run("synth", name)
		whole[i] = f.files("build/a")
	}
	for kill := range kills {
		f.save(name, texts[kill%2])
		f.killAfter(1+random.IntN(30), "build/a", "synth", name)
		for file, text := range f.files("build/a") {
			if !strings.HasPrefix(file, ".eblocks-") {
				require.True(t, text != "" && (text == whole[0][file] || text == whole[1][file]), file)
			}
		}
		f.run("synth", name)
		require.Equal(t, whole[kill%2], f.files("build/a"))
	}
}

// killAfter kills a command once it has made or renamed so many files in a folder below.
func (f folder) killAfter(files int, below string, args ...string) {
	events, err := fsnotify.NewWatcher()
	require.NoError(f, err)
	require.NoError(f, events.Add(filepath.Join(f.dir, below)))
	defer events.Close()
	cmd := f.command(args...)
	require.NoError(f, cmd.Start())
	go func() {
		for event := range events.Events {
			if event.Has(fsnotify.Create) {
				if files--; files == 0 {
					_ = cmd.Process.Kill() // it may have finished
				}
			}
		}
	}()
	_ = cmd.Wait()
}
