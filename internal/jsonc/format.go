package jsonc

import (
	"strings"
	"unicode/utf8"
)

const (
	lineWidth    = 120
	widestColumn = 32 // longer keys do not push their neighbours' values out
	indentUnit   = "  "
)

var toLF = strings.NewReplacer("\r\n", "\n", "\r", "\n")

type formatter struct {
	text string
	tall map[*Node]bool
	out  strings.Builder
}

// Format lays out a text that has no mistakes, with LF for line ends.
//
// The tall containers get a line for each child. Any other is put on one line if it fits
// or was written so. Comments, single empty lines, the spelling of values, and
// values that were lined up in a column all stay; trailing commas go.
func Format(text string, root *Node, tall map[*Node]bool) string {
	f := &formatter{text: text, tall: tall}
	head := readGap(text, 0, root.Start)
	for i, c := range head.comments {
		if i > 0 && c.blank {
			f.out.WriteByte('\n')
		}
		f.out.WriteString(f.comment(c) + "\n")
	}
	if head.blank && head.comments != nil {
		f.out.WriteByte('\n')
	}
	f.value(root, 0, 0)
	f.comments(readGap(text, root.End, len(text)).comments, 0, true)
	return f.out.String() + "\n"
}

func (f *formatter) raw(n *Node) string { return f.text[n.Start:n.End] }

func (f *formatter) comment(c remark) string {
	return toLF.Replace(strings.TrimRightFunc(f.text[c.start:c.end], isSpace))
}

func (f *formatter) newLine(depth int, blank bool) {
	if blank {
		f.out.WriteByte('\n')
	}
	f.out.WriteString("\n" + strings.Repeat(indentUnit, depth))
}

// comments writes those of one gap, and reports whether an empty line may come next: none may straight after a bracket.
func (f *formatter) comments(list []remark, depth int, mayBeBlank bool) bool {
	for _, c := range list {
		if c.ownLine {
			f.newLine(depth, c.blank && mayBeBlank)
			mayBeBlank = true
		} else {
			spaces := utf8.RuneCountInString(f.text[spaceBefore(f.text, c.start):c.start])
			f.out.WriteString(strings.Repeat(" ", max(1, spaces)))
		}
		f.out.WriteString(f.comment(c))
	}
	return mayBeBlank
}

func (f *formatter) value(n *Node, depth, column int) {
	asWritten := oneLine(f.raw(n))
	line, flat := "", false
	if asWritten || countUpTo(n, lineWidth) < lineWidth {
		line, flat = f.flat(n)
	}
	switch {
	case flat && (asWritten || len(n.Children) == 0 || column+utf8.RuneCountInString(line) < lineWidth):
		f.out.WriteString(line)
	case f.hug(n, depth, column):
	case asWritten && !f.holdsTall(n):
		f.out.WriteString(f.raw(n)) // it has comments between its values
	default:
		f.lines(n, depth)
	}
}

// countUpTo counts the values in a node, but stops at a limit.
func countUpTo(n *Node, limit int) int {
	count := 1
	for _, child := range n.Children {
		if count >= limit {
			break
		}
		count += countUpTo(child, limit-count)
	}
	return count
}

func (f *formatter) holdsTall(n *Node) bool {
	for _, child := range n.Children {
		if f.tall[n] || f.holdsTall(child) {
			return true
		}
	}
	return false
}

// flat gives a node on one line, unless it has comments or is tall.
func (f *formatter) flat(n *Node) (string, bool) {
	if !n.isContainer() {
		return f.raw(n), true
	}
	if f.tall[n] && len(n.Children) > 0 || hasOwnComments(f.text, n) {
		return "", false
	}
	parts, ok := f.flatChildren(n.Children)
	return Inline(n.Kind, parts, true), ok
}

func (f *formatter) flatChildren(children []*Node) ([]string, bool) {
	parts := make([]string, len(children))
	for i, child := range children {
		line, ok := f.flat(child)
		if !ok {
			return nil, false
		}
		parts[i] = f.label(child) + line
	}
	return parts, true
}

func (f *formatter) label(child *Node) string {
	if child.Key == nil {
		return ""
	}
	return f.raw(child.Key) + ": "
}

// Inline writes an object or an array on one line. A padded object has spaces inside its braces.
func Inline(kind Kind, children []string, padded bool) string {
	joined := strings.Join(children, ", ")
	switch {
	case kind == Array:
		return "[" + joined + "]"
	case padded && joined != "":
		return "{ " + joined + " }"
	}
	return "{" + joined + "}"
}

// hug writes an object that ends in a tall child with all else on its first line.
func (f *formatter) hug(n *Node, depth, column int) bool {
	members := n.Members()
	if f.tall[n] || len(members) == 0 || !f.tall[members[len(members)-1]] || hasOwnComments(f.text, n) {
		return false
	}
	last := members[len(members)-1]
	parts, ok := f.flatChildren(members[:len(members)-1])
	head := "{ " + strings.Join(append(parts, f.label(last)), ", ")
	column += utf8.RuneCountInString(head)
	if !ok || column >= lineWidth {
		return false
	}
	f.out.WriteString(head)
	f.value(last, depth, column)
	f.out.WriteString(" }")
	return true
}

func (f *formatter) lines(n *Node, depth int) {
	f.out.WriteByte(f.text[n.Start])
	columns := f.columns(n)
	for i, child := range n.Children {
		g := gapBefore(f.text, n, i)
		blank := f.comments(g.comments, depth+1, i > 0) && g.blank
		for _, c := range innerComments(f.text, child) {
			f.newLine(depth+1, blank)
			f.out.WriteString(f.comment(c))
			blank = false
		}
		f.newLine(depth+1, blank)
		label := f.label(child)
		width := utf8.RuneCountInString(label)
		f.out.WriteString(label + strings.Repeat(" ", max(0, columns[i]-width)))
		f.value(child, depth+1, (depth+1)*len(indentUnit)+width)
		if i < len(n.Children)-1 {
			f.out.WriteByte(',')
		}
	}
	f.comments(gapBefore(f.text, n, len(n.Children)).comments, depth+1, len(n.Children) > 0)
	f.newLine(depth, false)
	f.out.WriteByte(closer(n))
}

// columns gives the width that each key is padded to. It is 0 in a paragraph whose author lined nothing up.
func (f *formatter) columns(n *Node) []int {
	columns := make([]int, len(n.Children))
	first, widest, linedUp := 0, 0, false
	for i, child := range n.Members() {
		if width := utf8.RuneCountInString(f.label(child)); width <= widestColumn {
			widest = max(widest, width)
		}
		between := f.text[child.Key.End:child.Start]
		linedUp = linedUp || oneLine(between) && strings.HasSuffix(between, "  ")
		if i+1 < len(n.Children) && !gapBefore(f.text, n, i+1).endsParagraph() {
			continue
		}
		for ; linedUp && first <= i; first++ {
			columns[first] = widest
		}
		first, widest, linedUp = i+1, 0, false
	}
	return columns
}

func (g gap) endsParagraph() bool {
	for _, c := range g.comments {
		if c.blank {
			return true
		}
	}
	return g.blank
}
