package page

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// implausible says why text cannot be a form of root, or returns "". It keeps markup, prose and shorthands newer
// than this code out of the tables.
func implausible(form, root string) string {
	for _, r := range form {
		if isSymbol(r) && !strings.ContainsRune(root, r) {
			return "holds markup or an unknown shorthand"
		}
	}
	switch {
	case form == root:
	case !strings.ContainsFunc(form, isLetterOrDigit), startsLikeCode(form, root), isEnding(form, root):
		return "is an unknown shorthand"
	case strings.Count(form, " ") > strings.Count(root, " ")+strings.Count(root, "-")+2:
		return "is prose"
	}
	return ""
}

func isLetterOrDigit(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

// isSymbol reports whether a character is one that codes and markup are made of, and ordinary words are not.
func isSymbol(r rune) bool {
	return r < utf8.RuneSelf && !isLetterOrDigit(r) && !strings.ContainsRune(" '-.", r)
}

func startsLikeCode(form, root string) bool {
	return (form[0] == '-' || isSymbol(rune(form[0]))) && !strings.HasPrefix(root, form[:1])
}

// endings are those that an editor might give in place of a form.
var endings = []string{
	"s", "es", "ies", "ves", "'s", "ae", "ata", "ices", "ides", "im", "en", "ren", "eaux",
	"d", "ed", "ied", "'d", "ing", "ying", "r", "er", "ier", "st", "est", "iest",
}

// isEnding reports whether text is only the end of a form: a known ending, perhaps after the root's last letter as in
// "ting", or a few letters that do not begin as the root does.
func isEnding(text, root string) bool {
	if root == "" {
		return false
	}
	sameInitial := strings.EqualFold(text[:1], root[:1])
	if slices.Contains(endings, text) {
		return !strings.HasPrefix(text, strings.ToLower(root[:min(len(root), 2)]))
	}
	if sameInitial {
		return false
	}
	return len(text) == 1 || len(text) <= 3 && len(text) < len(root) ||
		slices.Contains(endings, strings.TrimPrefix(text, lastRune(root)))
}
