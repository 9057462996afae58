package domain

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/client"
)

// Command returns the shell command that runs denote with these arguments on a domain.
func Command(domain string, args ...string) string {
	if domain == client.DefaultDomain {
		return "denote " + shellWords(args...)
	}
	return CommandIn(domain, args...)
}

// CommandIn is like Command, but names even the default domain.
func CommandIn(domain string, args ...string) string {
	return "denote " + shellWords(slices.Concat([]string{"-d", domain}, args)...)
}

func shellWords(args ...string) string {
	quoted := make([]string, len(args))
	for i, arg := range args {
		switch {
		case arg != "" && strings.Trim(arg, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./") == "":
			quoted[i] = arg
		case !strings.ContainsAny(arg, "\"$`\\!"):
			quoted[i] = `"` + arg + `"`
		default:
			quoted[i] = "'" + strings.ReplaceAll(arg, "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}
