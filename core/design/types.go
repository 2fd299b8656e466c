package design

import (
	"sort"
	"strings"

	"golang.org/x/text/unicode/norm"

	"eblocks/core/behavior"
	"eblocks/core/diag"
	"eblocks/core/library"
	"eblocks/internal/jsonc"
	"eblocks/internal/report"
)

// maxPorts bounds the memory that one block takes, however little of its text names them.
const maxPorts = 64

// everydayNames are what people call a type when they do not know ours.
var everydayNames = map[string]string{
	"inverter": "not", "invert": "not", "timer": "delay", "latch": "trip", "tripper": "trip", "blink": "pulse", "blinker": "pulse",
	"lamp": "led", "alarm": "buzzer", "beeper": "buzzer", "siren": "buzzer", "door": "contact", "pir": "motion", "logic": "logic2",
	"nand": "logic2", "nor": "logic2", "transmitter": "wireless-tx", "receiver": "wireless-rx", "prolonger": "prolong",
}

// inlineSource is a behaviour written as a list of lines.
type inlineSource struct {
	lines  []*jsonc.Node
	starts []int // of each line in the joined text
}

func foldType(name string) string {
	return strings.ToLower(norm.NFC.String(strings.TrimSpace(name)))
}

func (r *reader) types(object *jsonc.Node) {
	for _, t := range library.All() {
		r.typeNames = append(r.typeNames, t.Name)
	}
	if !r.is(object, "a group of named behaviours in { }", jsonc.Object) {
		r.typesLost = object != nil || r.Root.Broken && !r.Root.Unclosed
		return
	}
	r.typesLost = object.Broken
	given := map[string]*jsonc.Node{}
	for _, member := range object.Children {
		switch folded := foldType(member.Key.Text); {
		case member.Key.Broken:
		case folded == "":
			r.errorAt(member.Key, "bad-type", "a type needs a name")
		case library.Lookup(folded) != nil:
			r.errorAt(member.Key, "duplicate-type", "%s is a built-in type; give yours another name", subject(member))
			r.userTypes[folded] = nil
		case given[folded] != nil:
			r.twice("duplicate-type", "the type", member.Key, given[folded])
		default:
			given[folded], r.userTypes[folded] = member.Key, r.userType(member)
			r.typeNames = append(r.typeNames, member.Key.Text)
		}
	}
}

func (r *reader) userType(n *jsonc.Node) *library.Type {
	if !r.is(n, `a list of source lines, or { "file": "name.eblock" }`, jsonc.Array, jsonc.Object) {
		return nil
	}
	var source *diag.Source
	var block *behavior.Block
	if n.Kind == jsonc.Array {
		source = r.joinLines(n)
		block = r.parseBehavior(source)
	} else if file := r.behaviorFile(n); file != nil {
		source, block = file.source, file.block
	}
	if block == nil {
		return nil
	}
	t := library.FromBehavior(norm.NFC.String(strings.TrimSpace(n.Key.Text)), source.Text, block)
	if max(len(t.Inputs), len(t.Outputs), len(t.Params)) > maxPorts {
		r.errorAt(n.Key, "too-many-ports", "%s has more than %d inputs, outputs or parameters, which is the limit", subject(n), maxPorts)
		return nil
	}
	for _, param := range t.Params {
		if find(blockKeys, param.Name) >= 0 {
			r.errorAt(n.Key, "bad-type", "%s cannot have a parameter named %q, since every block has that key; rename the parameter", subject(n), param.Name)
			return nil
		}
	}
	r.Types = append(r.Types, t)
	return t
}

func (r *reader) joinLines(list *jsonc.Node) *diag.Source {
	if list.Broken {
		return nil
	}
	if len(list.Children) == 0 {
		r.errorAt(list, "bad-type", "%s has no source lines", subject(list))
		return nil
	}
	inline := &inlineSource{lines: list.Children}
	var text strings.Builder
	for _, line := range list.Children {
		if !r.is(line, "a line of source in quotes", jsonc.String) {
			return nil
		}
		inline.starts = append(inline.starts, text.Len())
		text.WriteString(line.Text + "\n")
	}
	source := diag.NewSource(r.Source.Name, text.String())
	r.inline[source] = inline
	return source
}

func (r *reader) parseBehavior(source *diag.Source) *behavior.Block {
	if source == nil || r.problems.Full() {
		return nil
	}
	block, problems := behavior.Parse(source)
	for _, d := range problems {
		if r.inline[source] == nil {
			r.problems.Add(d)
			continue
		}
		d.Range = r.Locate(d.Range)
		for i := range d.Notes {
			d.Notes[i].Range = r.Locate(d.Notes[i].Range)
		}
		for i, fix := range d.Fixes {
			quoted := jsonc.Quote(fix.Text)
			d.Fixes[i].Range, d.Fixes[i].Text = r.Locate(fix.Range), quoted[1:len(quoted)-1]
		}
		r.problems.Add(d)
	}
	return block
}

// Locate turns a range in an inline behaviour, such as a symbol's, into its
// range in the design's text. Any other range comes back as it is.
func (d *Design) Locate(at diag.Range) diag.Range {
	inline := d.inline[at.Source]
	if inline == nil {
		return at
	}
	locate := func(offset int) int {
		line := max(0, sort.SearchInts(inline.starts, offset+1)-1)
		return inline.lines[line].Offset(d.Source.Text, offset-inline.starts[line])
	}
	return d.Source.Range(locate(at.Start), locate(at.End))
}

// typeNamed finds the type that a string names. It is nil if there is none, or if the type has mistakes.
func (r *reader) typeNamed(n *jsonc.Node) *library.Type {
	if !r.is(n, `the name of a type, such as "button"`, jsonc.String) {
		return nil
	}
	name := foldType(n.Text)
	if t, declared := r.userTypes[name]; declared {
		return t
	}
	t := library.Lookup(name)
	if t != nil || r.typesLost {
		return t
	}
	likely := everydayNames[name]
	if likely == "" {
		likely = r.problems.Nearest(name, r.typeNames)
	}
	if words := strings.Fields(name); likely == "" && len(words) == 2 && library.Lookup(words[0]) != nil {
		likely = words[0] // "motion sensor", "and gate"
	}
	d := r.errorAt(n, "unknown-type", "there is no block type %s", report.Name(n.Text))
	if r.suggest(d, likely); likely == "" {
		d.Message += "; `eblocks blocks` lists them"
	}
	return nil
}
