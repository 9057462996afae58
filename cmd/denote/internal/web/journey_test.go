package web

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/xuri/excelize/v2"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// startDaemon runs a real daemon until the test ends.
func startDaemon(t *testing.T) *client.Client {
	home, ready, stopped := t.TempDir(), make(chan struct{}), make(chan error, 1)
	go func() {
		stopped <- daemon.Serve(t.Context(), daemon.Options{Home: home, Ready: func(string) { close(ready) }})
	}()
	select {
	case err := <-stopped:
		t.Fatal(err)
	case <-ready:
	}
	t.Cleanup(func() { must(t, <-stopped) })
	c, err := client.New(client.Options{Home: home})
	must(t, err)
	return c
}

// ordersFile writes a table whose dates could have the day or the month first, and one of whose cells is a formula.
func ordersFile(t *testing.T) string {
	random := rand.New(rand.NewPCG(1, 2))
	regions, products := []string{"North", "South", "East", "West", "Central"}, []string{"Desk", "Lamp", "Chair", "Shelf", "=1+1"}
	text := "order_id,date,region,product,quantity,revenue,store\n"
	for i := range 240 {
		quantity, region := 1+random.IntN(9), min(random.IntN(5), random.IntN(6))
		text += fmt.Sprintf("%d,%02d/%02d/2025,%s,%s,%d,$%d,%d\n",
			1001+i, 1+i%12, 1+i/20, regions[region], products[i%5], quantity, quantity*(40+i/3+random.IntN(60)), 10+i%7)
	}
	path := filepath.Join(t.TempDir(), "orders.csv")
	must(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

func (p tab) drop(paths ...string) {
	p.Helper()
	data := &input.DragData{Items: []*input.DragDataItem{}, Files: paths, DragOperationsMask: 1}
	for _, step := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		_, err := chromedp.Call(p.ctx, input.DispatchDragEvent, input.DispatchDragEventParams{Type: step, X: 600, Y: 400, Data: data})
		must(p.T, err)
	}
}

// download presses a button, and returns the file that the browser saves.
func (p tab) download(selector, name string) []byte {
	p.Helper()
	folder := p.TempDir()
	_, err := chromedp.Call(p.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: folder})
	must(p.T, err)
	p.click(selector)
	for deadline := time.Now().Add(patience); ; time.Sleep(10 * time.Millisecond) {
		if content, err := os.ReadFile(filepath.Join(folder, name)); err == nil && len(content) > 0 {
			return content
		} else if time.Now().After(deadline) {
			p.Fatalf("%s was not saved: %v", name, err)
		}
	}
}

func TestFromADroppedFileToADownloadedAnswer(t *testing.T) {
	p := open(t, startBrowser(t), startDaemon(t))
	p.photograph("welcome")
	p.ask("What are the ten most populous states?")
	p.shows(latest+"tbody", "California")
	p.await("Chart.getChart($('canvas')).data.labels[0] === 'California'")
	p.drop(ordersFile(t))
	p.shows("#upload-title", "orders.csv")
	p.photograph("dropped")
	p.press("\r")
	p.shows("#upload-questions", "Which is it?")
	p.photograph("ambiguous")
	p.shows("#upload-questions button", "The day comes first")
	p.click("#upload-questions button")
	p.shows(".review tbody", "01/01/2025")
	p.choose(`[aria-label="Kind of store"]`, "category")
	p.await(`!$('#upload-progress').checkVisibility() && $('#data li:last-child .sign').title === 'category'`)
	p.photograph("review")
	p.click("#upload-done")

	p.press("total revenue in the Nor")
	p.shows("#completions", "total revenue in the North")
	p.photograph("typing")
	p.press("th\r")
	p.shows(latest+".figures", "$")
	p.photograph("figure")
	p.click(latest + ".parts .filter .icon")
	p.shows("#following", "as corrected")
	p.ask("by product")
	p.await(`/total revenue.*each product/.test($('.reading').textContent) && !$('.reading').textContent.includes('North')`)
	p.click("#start-afresh")

	p.ask("list the id and revenue of orders in the West")
	p.shows(latest+"thead", "order_id")
	csv := string(p.download(latest+".csv", "list-the-id-and-revenue-of-orders-in-the-west.csv"))
	if !strings.HasPrefix(csv, "\ufefforder_id,revenue ($)\n") {
		t.Errorf("the CSV is %.200q", csv)
	}
	p.run("navigator.clipboard.writeText = async (text) => { window.copied = text; }")
	p.click(latest + ".sql")
	p.await("/^select.*West/is.test(window.copied)")
	p.ask("list the different products of all orders alphabetically")
	p.shows(latest+"tbody", "=1+1")
	book, err := excelize.OpenReader(bytes.NewReader(p.download(latest+".xlsx", "list-the-different-products-of-all-orders-alphabetically.xlsx")))
	must(t, err)
	text, err := book.GetCellValue(answerSheet, "A2")
	must(t, err)
	if formula, _ := book.GetCellFormula(answerSheet, "A2"); text != "=1+1" || formula != "" {
		t.Errorf("the cell has the text %q and the formula %q", text, formula)
	}
	chartsSuitTheirTables(p)
}

func chartsSuitTheirTables(p tab) {
	for _, c := range []struct {
		name, chart string
		series      int
		question    string
	}{
		{"scatter", "scatter", 1, "What are the quantity and revenue of each order?"},
		{"series", "line", 5, "What is the total revenue for each month and region?"},
		{"line", "line", 1, "What is the total revenue for each month?"},
		{"clusters", "bar", 5, "What is the total revenue for each region and product?"},
		{"bars", "bar", 1, "What is the total revenue for each region?"},
	} {
		p.click("#clear-history")
		p.ask(c.question)
		p.await(fmt.Sprintf("$('canvas') && ((c) => c?.type === %q && c.data.datasets.length === %d)(Chart.getChart($('canvas'))?.config)", c.chart, c.series))
		p.photograph(c.name)
	}
	p.useScheme("dark")
	p.await("Chart.getChart($('canvas')).data.datasets[0].backgroundColor === getComputedStyle(document.body).getPropertyValue('--series-0')")
	p.photograph("dark")
	p.do(chromedp.EmulateViewport(375, 740))
	p.await("document.documentElement.scrollWidth <= innerWidth && $('canvas').clientWidth < innerWidth")
	p.photograph("phone")
}
