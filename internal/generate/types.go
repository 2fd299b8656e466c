package generate

import (
	"embed"
	"fmt"
	"strings"
	"sync"

	"eblocks/core/behavior"
	"eblocks/core/diag"
	"eblocks/core/library"
)

//go:embed types/*.eblock
var sources embed.FS

// ownTypes panics on a bad source, which is part of the program.
var ownTypes = sync.OnceValue(func() []*library.Type {
	var types []*library.Type
	for _, name := range []string{"level", "soon", "sorter"} {
		text, err := sources.ReadFile("types/" + name + ".eblock")
		if err != nil {
			panic(err)
		}
		block, mistakes := behavior.Parse(diag.NewSource(name, string(text)))
		if block == nil {
			panic(mistakes[0].String())
		}
		types = append(types, library.FromBehavior(name, string(text), block))
	}
	return types
})

func ownTypeSources() []string {
	var members []string
	for _, t := range ownTypes() {
		var lines []string
		for line := range strings.Lines(t.Source) {
			lines = append(lines, fmt.Sprintf("%q", strings.TrimRight(line, "\r\n")))
		}
		members = append(members, fmt.Sprintf("%q: %s", t.Name, list("[", lines, "]", 2)))
	}
	return members
}
