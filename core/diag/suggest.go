package diag

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// longestSuggested keeps the quadratic distance away from text that is no mistyped name.
const longestSuggested = 80

// Nearest finds the candidate that word is most likely a slip for, or "" if none is near.
func Nearest(word string, candidates []string) string {
	if len(word) > longestSuggested {
		return ""
	}
	word = strings.ToLower(word)
	length := utf8.RuneCountInString(word)
	best, bestDistance := "", (length+1)/3+1
	for _, candidate := range candidates {
		if len(candidate) > 2*longestSuggested {
			continue
		}
		if gap := utf8.RuneCountInString(candidate) - length; gap >= bestDistance || -gap >= bestDistance {
			continue
		}
		folded := strings.ToLower(candidate)
		distance := levenshtein.ComputeDistance(word, folded)
		if distance == 2 && sameLetters(word, folded) {
			distance = 1 // two swapped letters are one slip
		}
		if distance < bestDistance {
			best, bestDistance = candidate, distance
		}
	}
	return best
}

func sameLetters(a, b string) bool {
	return slices.Equal(slices.Sorted(slices.Values([]rune(a))), slices.Sorted(slices.Values([]rune(b))))
}
