package diag

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// excerptReach is how many bytes of a long line are shown on each side of a mistake.
const excerptReach = 100

// String renders a diagnostic for a terminal: the place, the message, the source line and the notes.
func (d Diagnostic) String() string {
	var out strings.Builder
	render(&out, d.Range, string(d.Severity), d.Message)
	for _, note := range d.Notes {
		render(&out, note.Range, "note", note.Message)
	}
	return out.String()
}

func render(out *strings.Builder, at Range, label, message string) {
	line, column := at.Source.Position(at.Start)
	fmt.Fprintf(out, "%s:%d:%d: %s: %s\n", Printable(at.Source.Name), line, column, label, Printable(message))

	start, text := at.Source.line(line - 1)
	from := max(0, min(at.Start-start, len(text)))
	to := max(from, min(at.End-start, len(text), runeStart(text, from+excerptReach)))
	before, marked, after := text[:from], text[from:to], text[to:]
	if len(before) > excerptReach {
		before = "…" + before[runeStart(before, len(before)-excerptReach):]
	}
	if len(after) > excerptReach {
		after = after[:runeStart(after, excerptReach)] + "…"
	}
	if strings.TrimSpace(before+marked+after) == "" {
		return
	}
	before, marked, after = Printable(before), Printable(marked), Printable(after)
	fmt.Fprintf(out, "    %s%s%s\n    %s%s\n", before, marked, after,
		strings.Repeat(" ", cells(before)), strings.Repeat("^", max(1, cells(marked))))
}

// Printable keeps a user's text from steering the terminal or breaking a line.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\t':
			return ' '
		case unicode.IsControl(r), unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp):
			return utf8.RuneError
		}
		return r
	}, text)
}

func runeStart(text string, offset int) int {
	offset = min(offset, len(text))
	for offset > 0 && offset < len(text) && !utf8.RuneStart(text[offset]) {
		offset--
	}
	return offset
}

// cells is the room that text takes in a terminal.
func cells(text string) int {
	total := 0
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.In(r, unicode.Mn, unicode.Cf):
		case kind == width.EastAsianWide, kind == width.EastAsianFullwidth:
			total += 2
		default:
			total++
		}
	}
	return total
}
