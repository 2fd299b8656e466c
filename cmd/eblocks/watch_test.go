//go:build unix

package main

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestWatchKeepsTheOutputCurrentUntilInterrupted(t *testing.T) {
	f := folder{t, t.TempDir()}
	f.save("own.eblock", "block own() { input in; output out; run { out = in; } }")
	f.save("a.eblocks.json", `{ "types": { "own": { "file": "own.eblock" } }, "blocks": {
		"push": { "type": "button" }, "one": { "type": "own", "inputs": { "in": "push" } },
		"two": { "type": "toggle", "inputs": { "in": "one" } }, "lamp": { "type": "led", "inputs": { "in": "two" } } } }`)

	w := f.watch()
	assert.Contains(t, w.await("Watching 1 design."), "a.eblocks.json: 2 → 1 blocks")
	first := f.files("build/a")
	f.save("own.eblock", "block own() { input in; output out; run { out = !; } }")
	assert.Contains(t, w.await("its output is left as it was"), "own.eblock:1:")
	assert.Equal(t, first, f.files("build/a"))
	f.save("own.eblock", "block own() { input in; output out; run { out = !in; } }")
	w.await("wrote")
	assert.NotEqual(t, first["chip-one.c"], f.files("build/a")["chip-one.c"])

	w.interrupt()
	assert.NoDirExists(t, filepath.Join(f.dir, "build", "a", "build"))
}
