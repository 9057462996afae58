package web

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/denote-db/denote/client"
)

const (
	bordersQuestion = "Which states border Texas?"
	unsureQuestion  = "Which states Abut texsa?"
	latest          = ".card:first-child "
)

func TestPage(t *testing.T) {
	browser := startBrowser(t)
	for name, test := range map[string]func(tab){
		"shows a reply":             showsReply,
		"follows typing":            followsTyping,
		"keeps a conversation":      keepsConversation,
		"corrects a reading":        correctsReading,
		"teaches a suggestion":      teachesSuggestion,
		"teaches by keyboard":       teachesByKeyboard,
		"warns of a database's log": warnsOfLog,
		"shows failures":            showsFailures,
		"scrolls a long answer":     scrollsLongAnswer,
		"shows stored text as text": showsTextAsText,
		"fits a narrow screen":      fitsNarrowScreen,
		"follows the colour scheme": followsColourScheme,
	} {
		t.Run(name, func(t *testing.T) { test(open(t, browser, new(fakeDaemon))) })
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
	p.shows(".grid tbody", "New Mexico")
	p.shows(".grid th.context", "area (sq mi)")
	p.shows(".status", "Answered")
	p.shows(".reading", "What states border Texas?")
	p.shows(".notes", "1 state has no area.")
	p.await("Chart.getChart($('canvas')).config.type === 'bar'")
	p.click(".working summary")
	p.shows(".form", bordersForm)
	p.shows(".working", "97%")
	p.shows(".tree li li:nth-child(4) .symbol", "NP › NAME")
	p.photograph("working")
	p.click(".switches button:last-child")
	p.await("!$('canvas') && Object.keys(Chart.instances).length === 0")
	p.await("performance.getEntriesByType('resource').every(({ name }) => name.startsWith(location.origin))")
}

func followsTyping(p tab) {
	p.run("document.querySelector('#question').value = 'É: '")
	p.press("states border Tex")
	p.shows("#completions", "É: states border Texas")
	p.await("$('#mirror mark.table').textContent === 'states'")
	p.shows("#preview", "Arkansas · 53,179; New Mexico")
	p.shows("#preview", "the table of states")
	p.photograph("marks")
	p.press(kb.ArrowDown)
	p.pressAtOnce("Enter", "\r")
	p.await("$('#question').value === 'É: states border Texas ' && !$('.card')")
}

func keepsConversation(p tab) {
	const followed = "after <" + bordersQuestion + ">"
	p.ask(bordersQuestion)
	p.shows("#following", bordersQuestion)
	p.ask("weather")
	p.shows(latest+".status", "Not understood")
	p.await("!$('.card:first-child .views')")
	p.photograph("declined")
	p.ask("and Utah?")
	p.shows(latest+".reading", followed)
	p.do(chromedp.Reload())
	p.shows(latest+".reading", followed)
	p.await("document.querySelectorAll('.card .status').length === 3")
	p.click(latest + ".follows button")
	p.await("document.querySelectorAll('.card .status').length === 4 && !$('.reading').textContent.includes('<')")
	p.click("#start-afresh")
	p.ask("and Utah?")
	p.await("document.querySelectorAll('.card .status').length === 5 && !$('.reading').textContent.includes('<')")
	p.click("#clear-history")
	p.do(chromedp.Reload())
	p.shows("#examples", bordersQuestion)
}

func correctsReading(p tab) {
	p.ask(bordersQuestion)
	p.click(".parts .filter button")
	p.await("getSelection().toString() === 'border Texas'")
	p.click(".parts .filter .icon")
	p.shows(".grid", statesForm)
	p.shows(".reading", "The wording of "+statesForm)
	p.photograph("corrected")
	p.ask("and Utah?")
	p.shows(latest+".reading", "after <"+statesForm+">")
	p.click(latest + ".heading .icon")
	p.click(".revert")
	p.shows(".grid", "New Mexico")
	p.click(".readings summary")
	p.click(".readings button")
	p.shows(".grid", riversForm)
	p.click(".reading .teach")
	p.shows("#learned", "Saved")
	p.wasTaught(client.Lesson{Kind: client.Example, Text: bordersQuestion, Meaning: riversForm})
}

func teachesSuggestion(p tab) {
	p.ask(unsureQuestion)
	p.shows(".status", "Not sure")
	p.shows(".card mark.unknown", "Abut")
	p.shows(".card mark.respelt", "texsa")
	p.shows(".choices", "rivers are in → Red")
	p.photograph("unsure")
	p.click(".suggestion")
	p.shows(".status", "Answered")
	p.wasTaught(client.Lesson{Kind: client.Word, Text: "abut", Meaning: "next_to", POS: "verb"})
	p.click("#undo")
	p.shows(".status", "Not sure")
	p.wasTaught()
}

func teachesByKeyboard(p tab) {
	p.await("document.activeElement.id === 'question'")
	p.press(unsureQuestion + "\r")
	p.shows(".status", "Not sure")
	p.tabTo(".teaching summary")
	p.press("\r")
	p.tabTo(".teaching select + input")
	p.press("border\r")
	p.shows(".status", "Answered")
	p.wasTaught(client.Lesson{Kind: client.Synonym, Text: "abut", Meaning: "border"})
}

func showsFailures(p tab) {
	p.ask(unsureQuestion)
	p.click(".teaching summary")
	p.do(chromedp.SendKeys(chromedp.CSS(".teaching select + input"), "nonsense\r"))
	p.shows("#problem", "unknown word nonsense")
	p.run("location.hash = 'domain=mars&question=hello'")
	p.shows("#problem", "no domain mars")
	p.await("!$('.card')")
}

func warnsOfLog(p tab) {
	database := filepath.Join(p.TempDir(), "shop.db")
	must(p.T, os.WriteFile(database, []byte("SQLite format 3\x00\x10\x00\x02\x02"), 0o600))
	must(p.T, os.WriteFile(database+"-wal", []byte("changes"), 0o600))
	p.drop(database)
	p.shows("#upload-questions .doubt", "shop.db-wal")
	p.click("#upload-close")
	p.drop(database, database+"-wal")
	p.shows("#upload-questions .bad", "has changes in shop.db-wal")
	p.await("$('#upload-form').hidden")
}

func scrollsLongAnswer(p tab) {
	p.ask("everything")
	p.shows(".size", "100,000 rows")
	p.shows("figcaption", "A sample")
	p.await("$('tbody').rows.length < 50")
	p.run("document.querySelector('.grid').scrollTop = 1e9")
	p.shows("tbody", "1,099,999")
	p.click(".grid th button")
	p.shows("tbody tr:nth-child(2)", "1,099,999")
	p.photograph("long")
}

func showsTextAsText(p tab) {
	p.do(chromedp.Focus(chromedp.CSS("#domain")))
	p.press("s")
	p.shows("#examples", markup)
	p.click("#examples button")
	p.click(".readings summary")
	p.shows(".readings", markup)
	p.click(".working summary")
	for _, selector := range []string{"#data", ".card h2", ".reading", ".parts", ".doubts", ".notes", "thead", "tbody", ".form", ".tree"} {
		p.shows(selector, markup)
	}
	p.click(".suggestion")
	p.shows("#learned", markup)
	p.await("!$('main img, main b, aside img, aside b')")
}

func fitsNarrowScreen(p tab) {
	p.do(chromedp.EmulateViewport(320, 640))
	p.ask(unsureQuestion)
	p.click(".working summary")
	p.await("$('.tree.outline') && document.documentElement.scrollWidth <= innerWidth && $('.tree').scrollWidth <= $('.tree').clientWidth")
	p.click("#toggle-data")
	p.click("#data .name")
	p.await("$('#question').value === 'area '")
	p.do(chromedp.EmulateViewport(1200, 900))
	p.await("$('.tree.spread')")
}

func followsColourScheme(p tab) {
	const red = "parseInt(getComputedStyle(document.body).%s.slice('rgb('.length))"
	for scheme, order := range map[string]string{"light": "<", "dark": ">"} {
		p.useScheme(scheme)
		p.await(fmt.Sprintf(red+order+red, "color", "backgroundColor"))
	}
}
