package lsp

import (
	"regexp"
	"strings"
)

// comments is for text without strings: behaviours, and the gaps between a design's values.
var comments = regexp.MustCompile(`//[^\r\n]*|(?s:/\*.*?(?:\*/|$))`)

func hasMark(gap, mark string) bool {
	return strings.Contains(comments.ReplaceAllString(gap, ""), mark)
}

// inComment reports whether what is typed after text would be part of a comment.
func inComment(text string) bool {
	halfOpened := strings.HasSuffix(text, "/") && !strings.HasSuffix(text, "*/")
	return halfOpened || !strings.HasSuffix(comments.ReplaceAllString(text+"\x00", ""), "\x00")
}

func commentsOf(source string) []string {
	found := comments.FindAllString(source, -1)
	for i, comment := range found {
		found[i] = strings.TrimSpace(strings.TrimPrefix(comment, "//"))
	}
	return found
}
