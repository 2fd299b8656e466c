package design

import (
	"eblocks/core/behavior"
	"eblocks/core/library"
	"eblocks/internal/jsonc"
)

// A short file can ask for far more memory than its length suggests, since every block
// has the names and statements of its type. These limits bound that, in parts.
const (
	maxTypeParts  = 2_000_000 // of the user's types, each counted once
	maxBlockParts = 5_000_000 // of all blocks
)

// parts counts a type's names, sections, watched signals, statements, operators and operands.
func parts(t *library.Type) int {
	if t.Behavior == nil {
		return 0
	}
	count := len(t.Behavior.Symbols())
	for _, section := range t.Behavior.Sections {
		count += 1 + len(section.Watches)
		behavior.Walk(section.Body, func(any) { count++ })
	}
	return count
}

// admit adds a type to a running total of parts. From the limit on, it refuses every type.
func (r *reader) admit(t *library.Type, total *int, limit int, at *jsonc.Node, what string) bool {
	if *total > limit {
		return false
	}
	if *total += r.layout(t).parts; *total > limit {
		r.errorAt(at.Key, "too-much-behavior", "with %s, the %s have more than %d million names, operators and statements in all, which is the limit",
			subject(at), what, limit/1_000_000)
	}
	return *total <= limit
}
