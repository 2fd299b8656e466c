// Package generate writes random designs. The same options give the same text.
package generate

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"eblocks/core/design"
)

// Shape is how a design is wired.
type Shape string

// The shapes.
const (
	Tree  Shape = "tree"  // each signal has one reader, and splitters make the branches
	Mesh  Shape = "mesh"  // recent signals are read again
	Wide  Shape = "wide"  // any earlier signal may be read again
	Zoned Shape = "zoned" // a tree in rooms of about ten blocks, some of which are kept
)

// Shapes lists them all.
func Shapes() []Shape {
	return []Shape{Tree, Mesh, Wide, Zoned}
}

// Options describe a design. Only Inner is needed.
type Options struct {
	Inner int // how many blocks that are neither sensors nor outputs
	Seed  uint64
	Shape Shape // by default the seed picks one

	Inputs, Outputs int           // the pins of the one kind of chip, if both are set
	Kinds           bool          // instead, several kinds at random, with costs and stock
	Costs           bool          // random prices for some types of block
	Radios          bool          // some wires become wireless or X10 links
	Keep            bool          // some blocks are kept, whatever the shape
	Unread          bool          // some blocks have no reader, and some optional inputs no wire
	OwnTypes        bool          // some blocks are of types that the design defines
	Wiring          design.Wiring // left out if empty
	Steps           int           // the length of a random scenario, or 0 for none
	Errors          bool          // the scenario also sets sensors to error
}

// Design writes a design file. It has no mistakes, and no warnings of unread blocks unless asked.
// A design has about a third more blocks in all than inner ones, but never more than design.MaxBlocks.
func Design(opts Options) ([]byte, error) {
	if opts.Inner < 1 || opts.Inner > maxInner {
		return nil, fmt.Errorf("a random design has from 1 to %d inner blocks, not %d, since the limit is %d blocks in all", maxInner, opts.Inner, design.MaxBlocks)
	}
	if opts.Shape == "" {
		opts.Shape = Shapes()[opts.Seed%uint64(len(Shapes()))]
	}
	if !slices.Contains(Shapes(), opts.Shape) {
		return nil, fmt.Errorf("there is no shape %q; choose %s, %s, %s or %s", opts.Shape, Tree, Mesh, Wide, Zoned)
	}
	g := &generator{Options: opts, random: rand.New(rand.NewPCG(opts.Seed, uint64(opts.Inner)))}
	members := []string{`"version": 1`, fmt.Sprintf(`"name": "Random %s of %d blocks, seed %d"`, opts.Shape, opts.Inner, opts.Seed)}
	blocks := g.network()
	members = append(members, g.settings()...)
	members = append(members, `"blocks": `+list("{", blocks, "}", 1))
	if opts.Steps > 0 {
		members = append(members, `"scenarios": `+list("[", []string{g.scenario()}, "]", 1))
	}
	return []byte(list("{", members, "}", 0) + "\n"), nil
}

// maxInner leaves room for sensors and outputs within design.MaxBlocks.
const maxInner = 49_000

type generator struct {
	Options
	random *rand.Rand
	wiring
}

func (g *generator) chance(percent int) bool {
	return g.random.IntN(100) < percent
}

func pick[T any](g *generator, choices ...T) T {
	return choices[g.random.IntN(len(choices))]
}

// list puts each item on a line of its own.
func list(open string, items []string, end string, depth int) string {
	indent := "\n" + strings.Repeat("  ", depth)
	return open + indent + "  " + strings.Join(items, ","+indent+"  ") + indent + end
}

func object(members ...string) string {
	return "{ " + strings.Join(members, ", ") + " }"
}

func (g *generator) settings() []string {
	var members []string
	if g.Wiring != "" {
		members = append(members, fmt.Sprintf(`"wiring": %q`, g.Wiring))
	}
	if kinds := g.kinds(); kinds != nil {
		members = append(members, `"programmable": `+list("[", kinds, "]", 1))
	}
	if g.Costs {
		var costs []string
		for _, name := range []string{"and", "delay", "not", "splitter", "toggle"} {
			costs = append(costs, fmt.Sprintf("%q: %s", name, pick(g, "0", "0.3", "0.5", "1", "1.2", "2.5")))
		}
		members = append(members, `"costs": `+object(costs...))
	}
	if g.OwnTypes {
		members = append(members, `"types": `+list("{", ownTypeSources(), "}", 1))
	}
	return members
}

func (g *generator) kinds() []string {
	kind := func(inputs, outputs int, more ...string) string {
		return object(append([]string{fmt.Sprintf(`"name": "%dx%d", "inputs": %[1]d, "outputs": %[2]d`, inputs, outputs)}, more...)...)
	}
	if !g.Kinds {
		if g.Inputs > 0 && g.Outputs > 0 {
			return []string{kind(g.Inputs, g.Outputs)}
		}
		return nil
	}
	var kinds []string
	pins := [][2]int{{2, 1}, {2, 2}, {3, 2}, {2, 3}, {3, 3}, {4, 4}}
	for _, i := range g.random.Perm(len(pins))[:1+g.random.IntN(3)] {
		more := []string{`"cost": ` + pick(g, "0.8", "1", "1.1", "1.5", "2", "2.4")}
		if g.chance(50) {
			more = append(more, fmt.Sprintf(`"stock": %d`, g.random.IntN(2+g.Inner/6)))
		}
		kinds = append(kinds, kind(pins[i][0], pins[i][1], more...))
	}
	return kinds
}

// scenario changes sensors at times that often coincide with timers running out.
func (g *generator) scenario() string {
	steps, at := make([]string, g.Steps), 0
	for i := range steps {
		var set []string
		first := g.random.IntN(g.sensors)
		for s := range min(g.sensors, pick(g, 1, 1, 1, 2, 3)) {
			value := pick(g, "yes", "no")
			if g.Errors && g.chance(10) {
				value = "error"
			}
			set = append(set, fmt.Sprintf(`"s%d": %q`, (first+s)%g.sensors, value))
		}
		steps[i] = object(fmt.Sprintf(`"at": "%dms"`, at), `"set": `+object(set...))
		at += pick(g, 1, 50, 100, 100, 200, 300, 500, 1000, 2500)
	}
	return list("{", []string{`"name": "random"`, fmt.Sprintf(`"until": "%dms"`, at+5000), `"steps": ` + list("[", steps, "]", 3)}, "}", 2)
}
