package wikitext

import (
	"html"
	"strings"
)

// Plain returns the text that a reader sees for links, linking templates and character references. Other markup stays.
func Plain(text, title string) string {
	if !strings.ContainsAny(text, "[{&") {
		return text
	}
	var out strings.Builder
	for len(text) > 0 {
		shown, length := text[:1], 1
		switch {
		case strings.HasPrefix(text, "[["):
			if link, _, ok := strings.Cut(text[2:], "]]"); ok {
				shown, length = linkText(link), len(link)+len("[[]]")
			}
		case strings.HasPrefix(text, "{{"):
			t, err := Parse(text)
			shown, length = t.Text, len(t.Text)
			if display, ok := t.display(title); ok && err == nil {
				shown = Plain(display, title)
			}
		}
		out.WriteString(shown)
		text = text[length:]
	}
	if !strings.Contains(out.String(), ";") { // without one, "R&D" must not be read as a reference
		return out.String()
	}
	return strings.ReplaceAll(html.UnescapeString(out.String()), "\u00a0", " ")
}

func linkText(link string) string {
	target, shown, _ := strings.Cut(link, "|")
	if shown != "" {
		return shown
	}
	target, _, _ = strings.Cut(strings.TrimPrefix(target, "w:"), "#")
	return strings.TrimPrefix(target, ":")
}

// display returns what a template that only links or quotes a word shows.
func (t Template) display(title string) (string, bool) {
	target := 0
	switch t.Name {
	case "PAGENAME", "pagename":
		return strings.NewReplacer("{", "", "[", "").Replace(title), true
	case "l", "ll", "l-self", "link", "m", "mention":
		target = 1
	case "w", "l/en", "term", "glossary":
	default:
		return "", false
	}
	if shown := t.Arg(target + 1); shown != "" {
		return shown, true
	}
	return t.Arg(target), true
}

// Split cuts text at each sep that is outside angle and square brackets.
func Split(text string, sep byte) []string {
	var parts []string
	depth, start := 0, 0
	for i := range len(text) {
		switch c := text[i]; {
		case c == '<' || c == '[':
			depth++
		case (c == '>' || c == ']') && depth > 0:
			depth--
		case c == sep && depth == 0:
			parts, start = append(parts, text[start:i]), i+1
		}
	}
	return append(parts, text[start:])
}

// CutAngles splits text around its first balanced pair of angle brackets.
func CutAngles(text string) (before, inside, after string, found bool) {
	open := strings.IndexByte(text, '<')
	for i, depth := open, 0; open >= 0 && i < len(text); i++ {
		switch text[i] {
		case '<':
			depth++
		case '>':
			if depth--; depth == 0 {
				return text[:open], text[open+1 : i], text[i+1:], true
			}
		}
	}
	return text, "", "", false
}
