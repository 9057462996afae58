package nlu

import (
	"encoding/base64"
	"slices"
	"strings"

	"github.com/denote-db/denote/nlu/internal/lattice"
)

// A conversation is the questions since the last that stood alone, and the one before that if it did too ("which are
// both?"). Parsing them again gives what a follow-up needs, so nothing is kept between requests, and a token can
// hold nothing that a user could not have typed.

const (
	// maxTurns is the most questions in a conversation; a longer one is summed up by reading it back.
	maxTurns = 8
	// rememberedTurns bounds the conversations whose latest reading is cached.
	rememberedTurns = 64
)

func writeConversation(questions []string) string {
	return base64.RawURLEncoding.EncodeToString([]byte(strings.Join(questions, "\x00")))
}

// readConversation returns the questions of a token, or none if it is not one.
func readConversation(token string) []string {
	text, err := base64.RawURLEncoding.DecodeString(token)
	questions := strings.Split(string(text), "\x00")
	tooLong := func(question string) bool { return len(lattice.Tokenize(question)) > MaxWords }
	if err != nil || token == "" || len(questions) > maxTurns || slices.ContainsFunc(questions, tooLong) {
		return nil
	}
	return questions
}
