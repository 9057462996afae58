// Package wikitext reads the little of MediaWiki's markup that headwords need: template calls, links and comments.
package wikitext

import (
	"errors"
	"strconv"
	"strings"
)

// Limits far above any real call. They keep a page of unclosed braces from costing quadratic time.
const (
	maxCallBytes   = 4096
	maxPositionals = 64
	maxNameBytes   = 80
)

// ErrUnclosed is returned for a call that has no closing braces nearby.
var ErrUnclosed = errors.New("the template is not closed")

// A Template is one call. Its arguments are trimmed and otherwise as written.
type Template struct {
	Name  string
	Text  string // the whole call
	Args  []string
	Named []Param
}

// A Param is a named argument.
type Param struct{ Name, Value string }

// Arg returns the positional argument at an index from 0, or "".
func (t Template) Arg(i int) string {
	if i < len(t.Args) {
		return t.Args[i]
	}
	return ""
}

// Get returns the value of the first of the names that has one, or "". As in MediaWiki, a repeated name's last value counts.
func (t Template) Get(names ...string) string {
	for _, name := range names {
		for i := len(t.Named) - 1; i >= 0; i-- {
			if t.Named[i].Name == name && t.Named[i].Value != "" {
				return t.Named[i].Value
			}
		}
	}
	return ""
}

// NameAt returns the name of the call that text starts with, without reading its arguments.
func NameAt(text string) string {
	name := text[len("{{"):min(len(text), maxNameBytes)]
	end := 0
	for end < len(name) && name[end] != '|' && name[end] != '}' && name[end] != '{' {
		end++
	}
	return strings.ReplaceAll(strings.TrimSpace(name[:end]), "_", " ")
}

// Parse reads the call that text starts with. After an error, Text is the rest of the line.
func Parse(text string) (Template, error) {
	t := Template{Name: NameAt(text)}
	text = text[:min(len(text), maxCallBytes)]
	braces, brackets := 0, 0
	start, equals, position := -1, -1, 0 // of the current argument
	finish := func(end int) {
		if start >= 0 {
			position = t.add(text[start:end], equals-start, position)
		}
		start, equals = end+1, -1
	}
	for i := len("{{"); i < len(text); i++ {
		c := text[i]
		doubled := i+1 < len(text) && text[i+1] == c
		switch {
		case c == '}' && doubled && braces == 0:
			finish(i)
			t.Text = text[:i+2]
			return t, nil
		case c == '{' && doubled:
			braces, i = braces+1, i+1
		case c == '}' && doubled:
			braces, i = braces-1, i+1
		case c == '[' && doubled:
			brackets, i = brackets+1, i+1
		case c == ']' && doubled && brackets > 0:
			brackets, i = brackets-1, i+1
		case braces > 0 || brackets > 0:
		case c == '|':
			finish(i)
		case c == '=' && equals < 0:
			equals = i
		}
	}
	line, _, _ := strings.Cut(text, "\n")
	return Template{Name: t.Name, Text: line}, ErrUnclosed
}

// add files one argument, which is named if equals is not negative, and returns the next position.
func (t *Template) add(argument string, equals, position int) int {
	index := position
	if equals < 0 {
		position++
	} else {
		name := strings.TrimSpace(argument[:equals])
		argument = argument[equals+1:]
		number, err := strconv.Atoi(name)
		if err != nil || number < 1 {
			t.Named = append(t.Named, Param{name, strings.TrimSpace(argument)})
			return position
		}
		index = number - 1
	}
	if argument = strings.TrimSpace(argument); argument != "" && index < maxPositionals {
		if t.Args == nil {
			t.Args = make([]string, 0, 4)
		}
		for len(t.Args) <= index {
			t.Args = append(t.Args, "")
		}
		t.Args[index] = argument
	}
	return position
}
