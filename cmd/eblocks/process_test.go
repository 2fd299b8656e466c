//go:build unix

package main

import (
	"bufio"
	"context"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/sourcegraph/jsonrpc2"
	"github.com/stretchr/testify/require"
)

// folder is a user's, in which commands run.
type folder struct {
	*testing.T
	dir string
}

// save replaces a file as many editors do.
func (f folder) save(name, text string) {
	require.NoError(f, os.WriteFile(filepath.Join(f.dir, "draft"), []byte(text), 0o666))
	require.NoError(f, os.Rename(filepath.Join(f.dir, "draft"), filepath.Join(f.dir, name)))
}

// files gives the content of each file in a folder below.
func (f folder) files(below string) map[string]string {
	entries, err := os.ReadDir(filepath.Join(f.dir, below))
	require.NoError(f, err)
	found := map[string]string{}
	for _, entry := range entries {
		if data, err := os.ReadFile(filepath.Join(f.dir, below, entry.Name())); err == nil {
			found[entry.Name()] = string(data)
		}
	}
	return found
}

// command is killed if it is still running after a minute.
func (f folder) command(args ...string) *exec.Cmd {
	ctx, cancel := context.WithTimeout(f.Context(), time.Minute)
	f.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, "eblocks", args...)
	cmd.Dir = f.dir
	return cmd
}

func (f folder) run(args ...string) string {
	out, err := f.command(args...).Output()
	require.NoError(f, err)
	return string(out)
}

// watcher is a running `eblocks watch`.
type watcher struct {
	*testing.T
	cmd   *exec.Cmd
	lines *bufio.Scanner
}

func (f folder) watch() watcher {
	cmd := f.command("watch", ".")
	out, err := cmd.StdoutPipe()
	require.NoError(f, err)
	cmd.Stderr = cmd.Stdout
	require.NoError(f, cmd.Start())
	return watcher{f.T, cmd, bufio.NewScanner(out)}
}

// await gives all that was said up to a line with some text.
func (w watcher) await(text string) (said string) {
	for w.lines.Scan() {
		if said += w.lines.Text() + "\n"; strings.Contains(w.lines.Text(), text) {
			return said
		}
	}
	require.FailNow(w, "it ended without saying "+text, said)
	return said
}

func (w watcher) interrupt() {
	require.NoError(w, w.cmd.Process.Signal(os.Interrupt))
	require.NoError(w, w.cmd.Wait())
}

// editor starts `eblocks lsp`, and gathers the messages that it shows.
func (f folder) editor(shown chan<- string) (*jsonrpc2.Conn, *exec.Cmd) {
	server := f.command("lsp")
	in, err := server.StdinPipe()
	require.NoError(f, err)
	out, err := server.StdoutPipe()
	require.NoError(f, err)
	require.NoError(f, server.Start())
	pipes := struct {
		io.Reader
		io.WriteCloser
	}{out, in}
	conn := jsonrpc2.NewConn(f.Context(), jsonrpc2.NewBufferedStream(pipes, jsonrpc2.VSCodeObjectCodec{}),
		jsonrpc2.HandlerWithError(func(_ context.Context, _ *jsonrpc2.Conn, message *jsonrpc2.Request) (any, error) {
			if message.Method == "window/showMessage" {
				shown <- string(*message.Params)
			}
			return nil, nil
		}))
	require.NoError(f, conn.Call(f.Context(), "initialize", struct{}{}, nil))
	return conn, server
}
