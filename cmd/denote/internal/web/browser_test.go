package web

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

// patience bounds a wait that would otherwise hang. It is no claim about speed.
const patience = 30 * time.Second

var screenshots = flag.String("screenshots", "", "a `folder` in which to save a picture of each state of the page")

// startBrowser runs headless Chromium until the test ends.
func startBrowser(t *testing.T) context.Context {
	t.Helper()
	program, err := exec.LookPath("chromium")
	switch {
	case err != nil && os.Getenv("CI") != "":
		t.Fatal(err)
	case err != nil:
		t.Skip("chromium is not on PATH")
	}
	options := slices.Concat(chromedp.DefaultExecAllocatorOptions[:], []chromedp.ExecAllocatorOption{
		chromedp.ExecPath(program),
		chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), // Chromium will not start as root with its sandbox
	})
	allocator, stop := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stop)
	browser, closeBrowser := chromedp.NewContext(allocator)
	t.Cleanup(closeBrowser)
	if err := chromedp.Do(browser); err != nil {
		t.Fatal(err)
	}
	return browser
}

// tab is the page, open on a server and a daemon of its own.
type tab struct {
	*testing.T
	ctx    context.Context
	daemon *fakeDaemon // nil if it is a real one
}

// open loads the page. The test fails if the page throws or breaks its content policy.
func open(t *testing.T, browser context.Context, daemon backend) tab {
	t.Helper()
	ctx, closeTab := chromedp.NewContext(browser)
	messages, drained := chromedp.Console(ctx), make(chan struct{})
	go func() {
		defer close(drained)
		for message, err := range messages {
			if err == nil && (message.IsException() || message.Source == "security") {
				t.Errorf("console: %s", message)
			}
		}
	}()
	t.Cleanup(func() {
		closeTab()
		<-drained
	})
	p := tab{T: t, ctx: ctx}
	p.daemon, _ = daemon.(*fakeDaemon)
	p.do(chromedp.EmulateViewport(1280, 800), chromedp.Navigate(start(t, daemon)))
	p.await("$('#examples button')")
	return p
}

func (p tab) do(steps ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	if err := chromedp.Do(ctx, steps...); err != nil {
		p.Fatal(err)
	}
}

func (p tab) click(selector string) {
	p.Helper()
	p.do(chromedp.Click(chromedp.CSS(selector)))
}

func (p tab) press(keys string) {
	p.Helper()
	p.do(chromedp.KeyEvent(keys))
}

// await waits until a JavaScript expression holds. In it, $ selects an element.
func (p tab) await(expression string) {
	p.Helper()
	script := fmt.Sprintf("(($) => Boolean(%s))((selector) => document.querySelector(selector))", expression)
	poll := chromedp.Poll[bool](script, chromedp.WithPollingInterval(10*time.Millisecond), chromedp.WithPollingTimeout(patience))
	_, err := chromedp.Run(p.ctx, poll)
	// Just after a reload, the poll can be sent to the document that was replaced.
	for tries := 0; err != nil && strings.Contains(err.Error(), "Cannot find context") && tries < 50; tries++ {
		time.Sleep(100 * time.Millisecond)
		_, err = chromedp.Run(p.ctx, poll)
	}
	if err != nil {
		text, _ := chromedp.Run(p.ctx, chromedp.Evaluate[string]("document.body.innerText"))
		p.photograph("failure")
		p.Fatalf("waiting for %s: %v\nThe page says:\n%s", expression, err, text)
	}
}

// shows waits until an element is visible and holds the text.
func (p tab) shows(selector, text string) {
	p.Helper()
	p.await(fmt.Sprintf("$(%[1]q)?.checkVisibility() && $(%[1]q).textContent.includes(%q)", selector, text))
}

// tabTo presses Tab until an element has the focus.
func (p tab) tabTo(selector string) {
	p.Helper()
	for range 60 {
		p.press("\t")
		focused, err := chromedp.Run(p.ctx, chromedp.Evaluate[bool](fmt.Sprintf("document.activeElement.matches(%q)", selector)))
		if err != nil {
			p.Fatal(err)
		}
		if focused {
			return
		}
	}
	p.Fatalf("Tab never reaches %s", selector)
}

// ask types a question over the one in the box.
func (p tab) ask(question string) {
	p.Helper()
	p.do(chromedp.Evaluate[chromedp.Void]("document.activeElement.blur()"))
	p.pressAtOnce("/", "/")
	p.press(question + "\r")
}

// pressAtOnce sends a key with its text. KeyEvent would send the text apart, and so past preventDefault.
func (p tab) pressAtOnce(key, text string) {
	p.Helper()
	if _, err := chromedp.Call(p.ctx, input.DispatchKeyEvent, input.DispatchKeyEventParams{Type: "keyDown", Key: key, Text: text}); err != nil {
		p.Fatal(err)
	}
}

// photograph saves a picture of the window, if -screenshots asks for them.
func (p tab) photograph(name string) {
	p.Helper()
	if *screenshots == "" {
		return
	}
	picture, err := chromedp.Run(p.ctx, chromedp.CaptureScreenshot())
	if err == nil {
		err = os.WriteFile(filepath.Join(*screenshots, name+".png"), picture, 0o600)
	}
	if err != nil {
		p.Fatal(err)
	}
}

func (p tab) run(script string) {
	p.Helper()
	p.do(chromedp.Evaluate[chromedp.Void](script))
}

// choose picks an option of a list.
func (p tab) choose(selector, value string) {
	p.Helper()
	p.run(fmt.Sprintf("Object.assign(document.querySelector(%q), { value: %q }).dispatchEvent(new Event('change'))", selector, value))
}

func (p tab) useScheme(scheme string) {
	p.Helper()
	features := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}
	if _, err := chromedp.Call(p.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: features}); err != nil {
		p.Fatal(err)
	}
}
