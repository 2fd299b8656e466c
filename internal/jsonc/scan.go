package jsonc

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A token's kind is its punctuation mark, or one of these.
const (
	endOfText byte = iota
	scalar
	comment
)

// fault is what is wrong with a token.
type fault uint8

const (
	sound fault = iota
	unclosed
	noQuotes
	singleQuotes
	curlyQuotes
	hashComment
	wrongMark // "=" for ":" or ";" for ","
)

type token struct {
	kind        byte
	value       Kind // of a scalar
	fault       fault
	firstOnLine bool // but for comments
	indent      int  // of its line
	start, end  int
	from, to    int // a scalar's inside, without quotes
}

type scanner struct {
	text      string
	offset    int
	indent    int
	freshLine bool
	inValue   bool // the last token was a colon
}

const (
	curly       = "“”„‟‘’‚«»″＂"
	punctuation = "{}[]:,"
	tabWidth    = 4
)

var number = regexp.MustCompile(`^-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?$`)

// curlyClosing is a curly quote where a straight one would end a string.
var curlyClosing = regexp.MustCompile(`([` + curly + `])\s*([,:}\]]|$)`)

// keyEnding is the last byte of a key that lacks its closing quote, its colon, and the start of its value.
var keyEnding = regexp.MustCompile(`\w: *[{\[\d]`)

func isQuote(r rune) bool { return r == '"' || r == '\'' || isCurly(r) }
func isCurly(r rune) bool { return r >= utf8.RuneSelf && strings.ContainsRune(curly, r) }

// isSpace includes what pasting and old editors leave behind: spaces that do
// not break or have no width, stray byte-order marks, and the DOS end-of-file mark.
func isSpace(r rune) bool {
	return unicode.IsSpace(r) || r == '\x1a' || r >= utf8.RuneSelf && unicode.Is(unicode.Cf, r)
}

func (s *scanner) next() token {
	s.skipSpace()
	t := token{start: s.offset, end: s.offset + 1, indent: s.indent, firstOnLine: s.freshLine}
	rest := s.text[s.offset:]
	first, size := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		t.end = s.offset
	case first == '"':
		s.quoted(&t)
	case strings.IndexByte(punctuation, rest[0]) >= 0:
		t.kind = rest[0]
	case first == '=':
		t.kind, t.fault = ':', wrongMark
	case first == ';':
		t.kind, t.fault = ',', wrongMark
	case first == '#', startsComment(rest):
		s.comment(&t)
	case isQuote(first):
		s.misquoted(&t, first, size)
	default:
		s.word(&t)
	}
	s.offset = t.end
	s.freshLine = s.freshLine && t.kind == comment
	s.inValue = t.kind == ':' || s.inValue && t.kind == comment
	return t
}

func startsComment(text string) bool {
	return strings.HasPrefix(text, "//") || strings.HasPrefix(text, "/*")
}

func (s *scanner) skipSpace() {
	inMargin := false
	for s.offset < len(s.text) {
		r, size := utf8.DecodeRuneInString(s.text[s.offset:])
		switch {
		case r == '\n' || r == '\r':
			s.indent, s.freshLine, inMargin = 0, true, true
		case !isSpace(r):
			return
		case inMargin && r == '\t':
			s.indent += tabWidth
		case inMargin:
			s.indent++
		}
		s.offset += size
	}
}

func (s *scanner) comment(t *token) {
	rest := s.text[t.start:]
	t.kind, t.end = comment, len(s.text)
	if strings.HasPrefix(rest, "/*") {
		if length := strings.Index(rest[2:], "*/"); length >= 0 {
			t.end = t.start + length + len("/**/")
		} else {
			t.fault = unclosed
		}
		return
	}
	if length := strings.IndexAny(rest, "\r\n"); length >= 0 {
		t.end = t.start + length
	}
	if rest[0] == '#' {
		t.fault = hashComment
	}
}

func (s *scanner) quoted(t *token) {
	t.kind, t.value, t.from = scalar, String, t.start+1
	i := t.from
	for ; i < len(s.text) && s.text[i] != '"' && s.text[i] != '\n' && s.text[i] != '\r'; i++ {
		if s.text[i] == '\\' && i+1 < len(s.text) && (s.text[i+1] == '"' || s.text[i+1] == '\\') {
			i++
		}
	}
	if i < len(s.text) && s.text[i] == '"' && !s.opensNextString(t.from, i) {
		t.to, t.end = i, i+1
		return
	}
	if closing := curlyClosing.FindStringSubmatchIndex(s.text[t.from:i]); closing != nil {
		t.to, t.end, t.fault = t.from+closing[0], t.from+closing[3], curlyQuotes
		return
	}
	if colon := keyEnding.FindStringIndex(s.text[t.from:i]); colon != nil && !s.inValue {
		i = t.from + colon[0] + 1
	}
	s.cutShort(t, i)
}

// opensNextString spots a forgotten closing quote in the middle of a line, as in `"and, "inputs"`.
// No valid text has a letter straight after a string.
func (s *scanner) opensNextString(from, quote int) bool {
	after, _ := utf8.DecodeRuneInString(s.text[quote+1:])
	if !unicode.IsLetter(after) && !unicode.IsDigit(after) {
		return false
	}
	inside := strings.TrimRight(s.text[from:quote], " \t")
	return inside != "" && strings.IndexByte(punctuation, inside[len(inside)-1]) >= 0
}

// cutShort ends a string without its quote, and leaves the punctuation at its end to the parser.
func (s *scanner) cutShort(t *token, end int) {
	inside := s.text[t.from:end]
	if remark := strings.Index(inside, " //"); remark >= 0 && (end == len(s.text) || s.text[end] != '"') {
		inside = inside[:remark]
	}
	t.to = t.from + len(strings.TrimRight(inside, punctuation+" \t"))
	t.end, t.fault = t.to, unclosed
}

// misquoted reads a string in single or curly quotes. A quote before a letter is taken for an apostrophe.
func (s *scanner) misquoted(t *token, opening rune, size int) {
	t.kind, t.value, t.from, t.fault = scalar, String, t.start+size, curlyQuotes
	if opening == '\'' {
		t.fault = singleQuotes
	}
	for i, r := range s.text[t.from:] {
		at := t.from + i
		if r == '\n' || r == '\r' {
			s.cutShort(t, at)
			return
		}
		if !isQuote(r) || opening == '\'' && r != '\'' {
			continue
		}
		end := at + utf8.RuneLen(r)
		if after, _ := utf8.DecodeRuneInString(s.text[end:]); !unicode.IsLetter(after) {
			t.to, t.end = at, end
			return
		}
	}
	s.cutShort(t, len(s.text))
}

// word reads a literal, or text without quotes such as `5 min`.
func (s *scanner) word(t *token) {
	t.kind, t.from = scalar, t.start
	for i, r := range s.text[t.start:] {
		if at := t.start + i; strings.ContainsRune(punctuation+"\"=;#\r\n", r) || startsComment(s.text[at:]) {
			break
		} else if !isSpace(r) {
			_, size := utf8.DecodeRuneInString(s.text[at:])
			t.to = at + size
		}
	}
	t.end = t.to
	switch word := s.text[t.from:t.to]; {
	case strings.EqualFold(word, "true"), strings.EqualFold(word, "false"):
		t.value = Bool
	case word == "null":
		t.value = Null
	case number.MatchString(word):
		t.value = Number
	default:
		t.value, t.fault = String, noQuotes
		if strings.HasPrefix(s.text[t.end:], `"`) {
			t.end++ // only the opening quote was forgotten
		}
	}
}
