package optimal

// bitset is a set of nodes.
type bitset []uint64

func (b bitset) add(v int) {
	b[v>>6] |= 1 << (v & 63)
}

func (b bitset) include(other bitset) {
	for i, word := range other {
		b[i] |= word
	}
}

func (b bitset) meets(nodes []int) bool {
	for _, v := range nodes {
		if b[v>>6]>>(v&63)&1 != 0 {
			return true
		}
	}
	return false
}

// claim adds nodes if none of them is there yet.
func (b bitset) claim(nodes []int) bool {
	if b.meets(nodes) {
		return false
	}
	for _, v := range nodes {
		b.add(v)
	}
	return true
}

func bitsets(count, size int) []bitset {
	words := (size + 63) / 64
	all, sets := make(bitset, count*words), make([]bitset, count)
	for i := range sets {
		sets[i] = all[i*words : (i+1)*words]
	}
	return sets
}
