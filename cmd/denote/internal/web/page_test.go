package web

import (
	"fmt"
	"slices"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"github.com/denote-db/denote/client"
)

const unsureQuestion = "Which states Abut texsa?"

func TestPage(t *testing.T) {
	browser := startBrowser(t)
	for name, test := range map[string]func(tab){
		"shows a reply":             showsReply,
		"teaches a suggestion":      teachesSuggestion,
		"teaches by keyboard":       teachesByKeyboard,
		"accepts a reading":         acceptsReading,
		"shows failures":            showsFailures,
		"pages a long answer":       pagesLongAnswer,
		"shows stored text as text": showsTextAsText,
		"fits a narrow screen":      fitsNarrowScreen,
		"follows the colour scheme": followsColourScheme,
	} {
		t.Run(name, func(t *testing.T) { test(open(t, browser)) })
	}
}

func (p tab) wasTaught(want ...client.Lesson) {
	p.Helper()
	if _, got := p.daemon.called(); !slices.Equal(got, want) {
		p.Errorf("taught %v, want %v", got, want)
	}
}

func showsReply(p tab) {
	p.click("#examples button")
	p.shows("#rows tbody tr:nth-child(2)", "New Mexico")
	p.shows("#status", "Answered")
	p.shows("#english", "What states border Texas?")
	p.shows("#form", bordersForm)
	p.shows("#confidence", "97%")
	p.shows("#readings", riversForm)
	p.shows("#tree li li:nth-child(2) .meaning", "next_to")
	p.shows("#tree li li:nth-child(3) .symbol", "NP › NAME")
	p.await("performance.getEntriesByType('resource').every(({ name }) => name.startsWith(location.origin))")

	p.ask("gibberish")
	p.shows("#status", "Not understood")
	p.await("!$('#tree').checkVisibility() && !$('#form').checkVisibility() && !$('#rows').checkVisibility()")
	p.do(chromedp.Evaluate[chromedp.Void]("history.back()"))
	p.shows("#rows", "New Mexico")
	p.do(chromedp.Reload())
	p.shows("#rows", "New Mexico")
}

func teachesSuggestion(p tab) {
	p.ask(unsureQuestion)
	p.shows("#status", "Unsure")
	p.shows("mark.unknown", "Abut")
	p.shows("mark.respelt", "texsa")
	p.click("#suggestions button")
	p.shows("#status", "Answered")
	p.wasTaught(client.Lesson{Kind: client.Word, Text: "abut", Meaning: "next_to", POS: "verb"})
	p.click("#undo")
	p.shows("#status", "Unsure")
	p.wasTaught()
}

func teachesByKeyboard(p tab) {
	p.await("document.activeElement.id === 'question'")
	p.press(unsureQuestion + "\r")
	p.shows("#status", "Unsure")
	p.tabTo("#meaning")
	p.press("border\r")
	p.shows("#status", "Answered")
	p.wasTaught(client.Lesson{Kind: client.Synonym, Text: "abut", Meaning: "border"})
}

func acceptsReading(p tab) {
	p.ask(unsureQuestion)
	p.shows("#status", "Unsure")
	p.click("#confirm")
	p.shows("#status", "Answered")
	p.await("document.activeElement.id === 'question'")
	p.tabTo("#readings button")
	p.press("\r")
	p.await("document.activeElement.id === 'question'")
	p.wasTaught(
		client.Lesson{Kind: client.Example, Text: unsureQuestion, Meaning: bordersForm},
		client.Lesson{Kind: client.Example, Text: unsureQuestion, Meaning: riversForm})
}

func showsFailures(p tab) {
	p.ask(unsureQuestion)
	p.do(chromedp.SendKeys(chromedp.CSS("#meaning"), "nonsense\r"))
	p.shows("#problem", "unknown word nonsense")
	p.await("$('#meaning').value === 'nonsense'")
	p.do(chromedp.Evaluate[chromedp.Void]("location.hash = 'domain=mars&question=hello'"))
	p.shows("#problem", "no domain mars")
	p.await("!$('#reply').checkVisibility()")
}

func pagesLongAnswer(p tab) {
	p.ask("everything")
	p.shows("#answer-size", "250 rows")
	p.await("$('tbody').rows.length === 200")
	p.click("#more-rows")
	p.shows("tbody tr:nth-child(250)", "1,000,249")
	p.await("!$('#more-rows').checkVisibility()")
}

func showsTextAsText(p tab) {
	p.do(chromedp.Focus(chromedp.CSS("#domain")))
	p.press("s")
	p.shows("#examples", markup)
	p.click("#examples button")
	for _, selector := range []string{"#rows", "#asked", "#remarks", "#english", "#form", "#suggestions", "#tree", "#readings"} {
		p.shows(selector, markup)
	}
	p.click("#suggestions button")
	p.shows("#learned", markup)
	p.await("!$('main img, main b')")
}

func fitsNarrowScreen(p tab) {
	p.do(chromedp.EmulateViewport(320, 640))
	p.ask(unsureQuestion)
	p.shows("#tree", "next_to")
	p.await("document.documentElement.scrollWidth <= innerWidth && $('#tree').scrollWidth <= $('#tree').clientWidth")
	p.await("$('#tree.outline')")
	p.do(chromedp.EmulateViewport(1200, 900))
	p.await("$('#tree.spread')")
}

func followsColourScheme(p tab) {
	const red = "parseInt(getComputedStyle(document.body).%s.slice('rgb('.length))"
	for scheme, order := range map[string]string{"light": "<", "dark": ">"} {
		features := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}
		if _, err := chromedp.Call(p.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: features}); err != nil {
			p.Fatal(err)
		}
		p.await(fmt.Sprintf(red+order+red, "color", "backgroundColor"))
	}
}
