package lsp

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"github.com/stretchr/testify/require"
	protocol "github.com/tliron/glsp/protocol_3_16"
)

// ask reports whether the request succeeded, and says why if not.
func (p *player) ask(method string, params, result any) bool {
	answer := p.call(method, params)
	if answer.Error != nil {
		p.say("error %d: %s", answer.Error.Code, answer.Error.Message)
		return false
	}
	require.NoError(p, json.Unmarshal(answer.Result, result))
	return true
}

// applyAndShow says which lines are new.
func (p *player) applyAndShow(edits []protocol.TextEdit) {
	before := strings.Split(p.texts[p.current], "\n")
	p.apply(p.current, edits)
	for line := range strings.SplitSeq(p.texts[p.current], "\n") {
		if !slices.Contains(before, line) {
			p.say("+ %s", line)
		}
	}
}

type completion struct {
	Label, Detail, FilterText string
	TextEdit                  protocol.TextEdit
	AdditionalTextEdits       []protocol.TextEdit
}

func (p *player) complete(place string) {
	var list struct{ Items []completion }
	params, text := p.at(place), p.texts[p.current]
	p.ask("textDocument/completion", params, &list)
	var labels []string
	for _, item := range list.Items {
		cursor, span := params["position"].(protocol.Position), item.TextEdit.Range
		require.True(p, span.Start.Line == cursor.Line && span.End.Line == cursor.Line, "an edit stays on the cursor's line")
		require.True(p, span.Start.Character <= cursor.Character && cursor.Character <= span.End.Character, "an edit holds the cursor")
		typed := text[offsetIn(text, span.Start):offsetIn(text, span.End)]
		require.Equal(p, strings.HasPrefix(typed, `"`), strings.HasPrefix(item.FilterText, `"`), "a typed quote must not filter the item out")
		labels = append(labels, item.Label)
	}
	if p.offered = list.Items; len(labels) > 12 {
		labels = slices.Concat(labels[:3], []string{"…"}, labels[len(labels)-2:])
	}
	p.say("%s", cmp.Or(strings.Join(labels, ", "), "none"))
}

// details gives what is shown beside each completion that was last offered.
func (p *player) details(string) {
	for _, item := range p.offered {
		p.say("%s: %s", item.Label, item.Detail)
	}
}

func (p *player) accept(label string) {
	i := slices.IndexFunc(p.offered, func(c completion) bool { return c.Label == label })
	require.GreaterOrEqual(p, i, 0, "%q was not offered", label)
	p.applyAndShow(append(p.offered[i].AdditionalTextEdits, p.offered[i].TextEdit))
}

func (p *player) hover(place string) {
	var hover *struct {
		Contents protocol.MarkupContent
		Range    protocol.Range
	}
	if p.ask("textDocument/hover", p.at(place), &hover); hover == nil {
		p.say("none")
		return
	}
	p.say("%s %s\n%s", p.quote(p.current, hover.Range), hover.Contents.Kind, strings.ReplaceAll(hover.Contents.Value, "\n\n", "\n"))
}

func (p *player) lenses(string) {
	var lenses []protocol.CodeLens
	p.ask("textDocument/codeLens", about(p.current), &lenses)
	for _, lens := range lenses {
		require.Equal(p, p.current, lens.Command.Arguments[0])
		p.say("%d %s → %s %v", lens.Range.Start.Line+1, lens.Command.Title, lens.Command.Command, lens.Command.Arguments[1:])
	}
}

func (p *player) inlays(string) {
	var hints []struct {
		Position protocol.Position
		Label    string
	}
	params, text := about(p.current), p.texts[p.current]
	params["range"] = protocol.Range{End: positionIn(text, len(text))}
	p.ask("textDocument/inlayHint", params, &hints)
	for _, hint := range hints {
		before := strings.Fields(text[:offsetIn(text, hint.Position)])
		p.say("%d %s ‹%s›", hint.Position.Line+1, before[len(before)-1], hint.Label)
	}
}

func (p *player) symbols(string) {
	var symbols []struct {
		Name, Detail   string
		SelectionRange protocol.Range
		Location       *protocol.Location
	}
	p.ask("textDocument/documentSymbol", about(p.current), &symbols)
	for _, s := range symbols {
		if s.Location != nil {
			s.SelectionRange = s.Location.Range
		}
		p.say("%s %s %s", p.quote(p.current, s.SelectionRange), s.Name, s.Detail)
	}
}

func locations(method string) func(*player, string) {
	return func(p *player, place string) {
		var found []protocol.Location
		params := p.at(place)
		params["context"] = obj{"includeDeclaration": true}
		p.ask("textDocument/"+method, params, &found)
		for _, at := range found {
			p.say("%s", p.quote(cmp.Or(at.URI, p.current), at.Range))
		}
	}
}

func (p *player) rename(argument string) {
	place, to, _ := strings.Cut(argument, " ⇒ ")
	var prepared protocol.RangeWithPlaceholder
	var edit protocol.WorkspaceEdit
	params := p.at(place)
	if !p.ask("textDocument/prepareRename", params, &prepared) {
		return
	}
	p.say("%s", p.quote(p.current, prepared.Range))
	if params["newName"] = to; p.ask("textDocument/rename", params, &edit) {
		p.applyAndShow(edit.Changes[p.current])
	}
}

// fix takes the first quick fix.
func (p *player) fix(place string) {
	var actions []protocol.CodeAction
	params := p.at(place)
	params["range"], params["context"] = obj{"start": params["position"], "end": params["position"]}, obj{"diagnostics": []obj{}}
	if p.ask("textDocument/codeAction", params, &actions); len(actions) > 0 {
		p.applyAndShow(actions[0].Edit.Changes[p.current])
	}
}

func (p *player) format(string) {
	var edits []protocol.TextEdit
	p.ask("textDocument/formatting", about(p.current), &edits)
	p.applyAndShow(edits)
}

// run says only whether a long text is there.
func (p *player) run(argument string) {
	name, extra, hasExtra := strings.Cut(argument, " ")
	arguments := []any{p.current}
	if hasExtra {
		arguments = append(arguments, extra)
	}
	var result obj
	if !p.ask("workspace/executeCommand", obj{"command": name, "arguments": arguments}, &result) {
		return
	}
	if text, is := result["text"].(string); is && strings.Contains(text, "Generated by eblocks") && strings.Contains(text, "main(") {
		result["text"] = "(C)"
	}
	if uri, is := result["uri"].(string); is && !strings.HasPrefix(uri, uriOf(p.dir)) {
		require.FileExists(p, pathOf(uri))
		result["uri"] = "(a temporary file)"
	}
	text, err := json.Marshal(result)
	require.NoError(p, err)
	p.say("%s", text)
}
