package classic

import (
	"slices"

	"eblocks/core/partition/internal/graph"
)

// forecast knows when a round would remove each block, if none of its candidates fitted. A round can
// then start from the last few blocks, and still ends as if it had started from all. Settling some
// blocks moves the moments of few others, so a run takes far less than quadratic time.
type forecast struct {
	*turns
	g *graph.Graph
	// goes has a moment for each node, and after those one for each signal: when it first has a reader outside.
	goes        []*moment
	first, last []tournament // by signal, of its readers
	order       tournament   // of the place, by turn, for the last to go
	sooner      judge
	longer      judge
	due         []*moment // like goes: when the entry is next looked at, or nil
	agenda      graph.Heap[review]
	rises       []*moment
	lists       graph.Arena
}

// review is a time at which an entry of goes may be wrong.
type review struct {
	at    *moment
	entry int
}

func newForecast(g *graph.Graph, turns *turns) *forecast {
	f := &forecast{
		turns: turns, g: g, first: make([]tournament, len(g.Signals)), last: make([]tournament, len(g.Signals)),
		goes: slices.Repeat([]*moment{outset}, len(g.Nodes)+len(g.Signals)), due: make([]*moment, len(g.Nodes)+len(g.Signals)),
	}
	f.sooner = func(a, b int) bool { return f.goes[a].before(f.goes[b]) }
	f.longer = func(a, b int) bool { return f.goes[b].before(f.goes[a]) }
	f.agenda.Less = func(a, b review) bool {
		order := a.at.compare(b.at)
		return order < 0 || order == 0 && a.entry < b.entry
	}
	for s, signal := range g.Signals {
		f.first[s], f.last[s] = newTournament(&f.lists, signal.Readers, f.sooner), newTournament(&f.lists, signal.Readers, f.longer)
	}
	return f
}

// enter works out the moments of the place whose turns have just been set.
func (f *forecast) enter() {
	f.order = newTournament(&f.lists, f.byTurn, f.longer)
	for _, v := range f.byTurn {
		f.record(v, never)
	}
	for _, v := range f.byTurn {
		for _, s := range f.g.Nodes[v].Out {
			f.goes[len(f.g.Nodes)+s] = f.opens(s)
		}
	}
	for _, v := range f.byTurn {
		f.doubt(v, outset)
	}
	f.catchUp()
}

// settle takes blocks out of all later rounds.
func (f *forecast) settle(nodes []int) {
	for _, v := range nodes {
		f.record(v, outset)
	}
	for _, v := range nodes {
		f.doubtNeighbours(v, outset)
	}
	f.catchUp()
}

func (f *forecast) settled(v int) bool {
	return f.of(v) == outset
}

// tail lists the last blocks to go, in rising order of number. No larger candidate can fit the room,
// because of its memory or of its pins towards blocks that are in no candidate. The set is scratch.
func (f *forecast) tail(room graph.Need, set *graph.Set) (nodes []int) {
	var need graph.Need
	for v := f.order.best(); v != graph.None && !f.settled(v) && (nodes == nil || need.Within(room)); v = f.order.best() {
		f.order.put(f.turn[v], graph.None, f.longer)
		nodes = append(nodes, v)
		set.Add(v)
		need.Words, need.Bytes = set.Words, set.Bytes
		for _, s := range f.g.Nodes[v].In {
			if set.Reading(s) == 1 && f.settled(f.g.Signals[s].Driver) {
				need.Inputs++
			}
		}
		for _, s := range f.g.Nodes[v].Out {
			if f.opens(s) == outset {
				need.Outputs++
			}
		}
	}
	set.Remove(nodes...)
	for _, v := range nodes {
		f.order.put(f.turn[v], v, f.longer)
	}
	slices.Sort(nodes)
	return nodes
}

func (f *forecast) of(v int) *moment {
	if v == graph.None {
		return outset
	}
	return f.goes[v]
}

func (f *forecast) opens(s int) *moment {
	if f.g.Signals[s].Leaves {
		return outset
	}
	return f.of(f.first[s].best())
}

func (f *forecast) seat(s, reader int) int {
	seat, _ := slices.BinarySearch(f.g.Signals[s].Readers, reader)
	return seat
}

func (f *forecast) record(v int, at *moment) {
	f.goes[v] = at
	f.order.put(f.turn[v], v, f.longer)
	for _, s := range f.g.Nodes[v].In {
		seat := f.seat(s, v)
		f.first[s].put(seat, v, f.sooner)
		f.last[s].put(seat, v, f.longer)
	}
}

// catchUp mends the entries in the order of time, so that all that an entry depends on is right by then.
// An entry that comes too early is withdrawn at that time, and made again when its new time has come.
func (f *forecast) catchUp() {
	for f.agenda.Len() > 0 {
		r := f.agenda.Pop()
		if f.due[r.entry] != r.at {
			continue
		}
		f.due[r.entry] = nil
		at := f.predict(r.entry)
		switch old := f.goes[r.entry]; {
		case at == old:
		case r.at.before(earlier(at, old)):
			f.plan(r.entry, at)
		case at.before(old):
			f.change(r.entry, at, at)
		default:
			f.change(r.entry, never, old)
			f.plan(r.entry, at)
		}
	}
}

func (f *forecast) change(entry int, to, now *moment) {
	if entry < len(f.g.Nodes) {
		f.record(entry, to)
		f.doubtNeighbours(entry, now)
		return
	}
	f.goes[entry] = to
	for _, v := range f.g.Signals[entry-len(f.g.Nodes)].Readers {
		f.doubt(v, now)
	}
}

func (f *forecast) doubtNeighbours(v int, now *moment) {
	node := &f.g.Nodes[v]
	for _, s := range node.In {
		signal := &f.g.Signals[s]
		if len(signal.Readers) > 1 {
			f.doubt(f.last[s].bestBut(f.seat(s, v), f.longer), now)
			if !f.settled(signal.Driver) {
				f.plan(len(f.g.Nodes)+s, f.opens(s))
			}
		}
	}
	for _, neighbours := range [][]int{node.Prev, node.Next} {
		for _, u := range neighbours {
			f.doubt(u, now)
		}
	}
}

func (f *forecast) doubt(v int, now *moment) {
	if now.before(f.goes[v]) {
		f.plan(v, f.predict(v))
	}
}

// plan puts an entry on the agenda if it differs from its prediction.
func (f *forecast) plan(entry int, predicted *moment) {
	if predicted == f.goes[entry] {
		return
	}
	if at := earlier(predicted, f.goes[entry]); f.due[entry] == nil || at.before(f.due[entry]) {
		f.due[entry] = at
		f.agenda.Push(review{at, entry})
	}
}

// predict works out an entry from its neighbours' entries. It gives the present one if that is the same.
func (f *forecast) predict(entry int) *moment {
	if entry >= len(f.g.Nodes) {
		return f.opens(entry - len(f.g.Nodes))
	}
	now := f.listRises(entry)
	if now == never {
		return never
	}
	rank := len(f.rises) / 2
	for _, rise := range f.rises {
		if now.before(rise) {
			if at := now.then(f.key(entry, rank)); !rise.before(&at) {
				break
			}
			now = rise
		}
		rank--
	}
	at := now.then(f.key(entry, rank))
	if old := f.goes[entry]; at == *old {
		return old
	}
	return new(at)
}

// listRises sorts the moments at which the candidate comes to need one more pin for a block's sake, and gives that at
// which it becomes a border block. A wire within the candidate saves a pin; once a reader or the driver is gone it
// saves none; and once all the others on it are gone it costs one.
func (f *forecast) listRises(v int) (border *moment) {
	node, unfed, unread := &f.g.Nodes[v], outset, outset
	f.rises = f.rises[:0]
	for _, s := range node.In {
		driver := f.of(f.g.Signals[s].Driver)
		others := f.of(f.last[s].bestBut(f.seat(s, v), f.longer))
		f.rises, unfed = append(f.rises, earlier(driver, f.goes[len(f.g.Nodes)+s]), later(driver, others)), later(unfed, driver)
	}
	for _, s := range node.Out {
		all := f.of(f.last[s].best())
		f.rises, unread = append(f.rises, f.opens(s), all), later(unread, all)
	}
	slices.SortFunc(f.rises, (*moment).compare)
	return earlier(unfed, unread)
}
