package main

import (
	"context"
	"errors"
	"strconv"

	"github.com/denote-db/denote/client"
)

const promptChoices = 5 // readings offered to pick from

// offer is the readings of the last question, from which the next line may pick by number.
type offer struct {
	readings  []client.Reading
	followsOn bool // the question leans on the one before, so it cannot be learned
}

// offerChoices makes ready for the user to pick from the choices that a reply has just listed.
func (p *prompt) offerChoices(advice *client.Advice) {
	p.offer = offer{followsOn: advice.FollowsOn}
	for _, choice := range advice.Choices {
		p.offer.readings = append(p.offer.readings, choice.Reading)
	}
}

// revisit asks the last question again, to draw its derivation or else to offer its readings.
func (p *prompt) revisit(ctx context.Context, explain bool) error {
	if p.request.Question == "" {
		return errors.New("ask a question first")
	}
	request := p.request
	request.Explain, request.K = explain, max(request.K, promptChoices)
	reply, err := p.client.Ask(ctx, p.domain, request)
	switch {
	case err != nil:
		return err
	case len(reply.Readings) == 0:
		return errors.New("no way to read that question was found; `:teach example QUESTION FORM` gives it one")
	case explain && reply.Derivation != nil:
		p.out.Tree(reply.Derivation)
		return nil
	}
	p.out.Readings(reply.Readings)
	p.offer = offer{reply.Readings, reply.Advice.FollowsOn}
	return nil
}

// pick handles a line that is a number while readings are on offer, and reports whether it was one.
func (p *prompt) pick(ctx context.Context, line string) (bool, error) {
	offered := p.offer
	n, err := strconv.Atoi(line)
	if p.offer = (offer{}); err != nil || len(offered.readings) == 0 {
		return false, nil
	}
	if n < 1 || n > len(offered.readings) {
		p.out.Linef("Type a number from 1 to %d.", len(offered.readings))
		p.offer = offered
		return true, nil
	}
	form := offered.readings[n-1].Form
	if offered.followsOn {
		p.conversation = "" // it is that of the reading that was passed over
		if said, err := p.client.Say(ctx, p.domain, client.SayRequest{Form: form, Converse: true}); err == nil {
			p.conversation = said.Conversation
		}
		return true, p.query(ctx, client.QueryRequest{Form: form}, format{}, false)
	}
	if _, err := p.client.Teach(ctx, p.domain, client.Lesson{Kind: client.Example, Text: p.request.Question, Meaning: form}); err != nil {
		return true, err
	}
	p.out.Linef("Learned. :undo takes it back.")
	p.conversation = ""
	return true, p.answer(ctx, p.request.Question)
}
