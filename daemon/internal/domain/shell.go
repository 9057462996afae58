package domain

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/client"
)

// Command returns the shell command that runs denote with these arguments on a domain.
func Command(domain string, args ...string) string {
	if domain != client.DefaultDomain {
		args = slices.Concat([]string{"-d", domain}, args)
	}
	return "denote " + shellWords(args...)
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
