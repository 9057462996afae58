package table

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/xuri/excelize/v2"
)

func gzipped(t testing.TB, text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	must(io.WriteString(w, text))(t)
	must(0, w.Close())(t)
	return packed.String()
}

// workbook returns one that build has filled.
func workbook(t testing.TB, build func(book *excelize.File, row func(sheet, start string, cells ...any))) string {
	book := excelize.NewFile()
	build(book, func(sheet, start string, cells ...any) {
		must(book.NewSheet(sheet))(t)
		must(0, book.SetSheetRow(sheet, start, &cells))(t)
	})
	return must(book.WriteToBuffer())(t).String()
}

func shopWorkbook(t testing.TB) string {
	return workbook(t, func(book *excelize.File, row func(sheet, start string, cells ...any)) {
		row("Orders", "A1", "Orders of the year")
		row("Orders", "A3", "id", "customer_id", "Q1", nil, "placed", "share", "price", "zip", "opens", "ratio")
		row("Orders", "A4", nil, nil, "units", "returns")
		row("Orders", "A5", 1, 7, 10, 1, 45000.5, 0.125, 1234.567, 501, 0.375, 1.234)
		row("Orders", "A6", 2, nil, 20, 2, 45001, 0.5, 3, 90210, 0.75, 2.125)
		row("Customers", "B2", "id", "name")
		row("Customers", "B3", 7, "Ann")
		row("Customers", "B4", 8, "Bo")
		row("Scratch", "A1", "x")
		must(0, book.SetSheetVisible("Scratch", false))(t)
		for _, area := range [][2]string{{"A1", "J1"}, {"A3", "A4"}, {"C3", "D3"}, {"B5", "B6"}} {
			must(0, book.MergeCell("Orders", area[0], area[1]))(t)
		}
		for column, code := range map[string]string{"E": "dd/mm/yy", "F": "0%", "G": `[$€-407]#,##0.00;[Red]-0`, "H": "00000", "I": "h:mm AM/PM", "J": "0.0"} {
			must(0, book.SetCellStyle("Orders", column+"5", column+"6", must(book.NewStyle(&excelize.Style{CustomNumFmt: &code}))(t)))(t)
		}
		must(0, book.SetCellFormula("Orders", "D6", "D5*2"))(t)
	})
}

func TestWorkbook(t *testing.T) {
	l := load(t, Request{Files: sources("shop.xlsx", shopWorkbook(t))})
	l.checkSchema(t)
	l.expectColumns(t, "Orders", "id", "id: 1; 2", "customer_id", "id: 7; 7", "Q1 units", "number: 10; 20", "Q1 returns", "number: 1; 2",
		"placed", "date: 2023-03-15 12:00:00; 2023-03-16", "share", "number %: 12.5; 50", "price", "number €: 1234.567; 3",
		"zip", "id: 00501; 90210", "opens", "time: 32400; 64800", "ratio", "number: 1.234; 2.125")
	l.expect(t, "customer(order(2),A)", "Ann")
	if report := l.Report.String(); l.Schema.Tables[0].Comment != "Orders of the year" || len(l.Schema.Tables) != 2 ||
		!strings.Contains(report, `hidden sheet "Scratch"`) || strings.Contains(report, "--decimal") {
		t.Errorf("the title is %q, and the report\n%s", l.Schema.Tables[0].Comment, report)
	}
}

const (
	annJSON = `{"id": 7, "name": "Ann", "home": {"city": "Oslo", "zip": "0150"}, "vip": true, "tags": ["a", "b"],
		"orders": [{"total": 1.5e1, "lines": [{"item": "tea"}]}, {"total": 2, "lines": []}]}`
	boJSON = `{"name": "Bo", "id": 9007199254740993, "home": {"city": null}, "vip": false, "born": "1990-05-06T07:08:09Z", "tags": ["b"]}`
)

func TestJSON(t *testing.T) {
	array := "[" + annJSON + ",\n" + boJSON + "]"
	for file, text := range map[string]string{
		"people.json": array, "people.jsonl": annJSON + "\n\n" + boJSON, "people.json.gz": gzipped(t, array),
		"people.txt": "```json\n// two people\n" + strings.Replace(array, "null", "NaN", 1) + "\n```\n",
		"reply.json": "\ufeff" + `{"page": 1, "people": ` + array + "}",
	} {
		l := load(t, Request{Files: sources(file, text)})
		l.checkSchema(t)
		l.expectColumns(t, "people", "id", "id: 7; 9007199254740993", "home.city", "text: Oslo", "home.zip", "id: 0150", "vip", "yesno: yes; no",
			"born", "date: 1990-05-06 07:08:09")
		l.expect(t, "tags(T,b),tags_people(T,A)", "Ann; Bo", "item(L,tea),lines_orders(L,O),total(O,A)", "15")
	}
}

type parquetOrder struct {
	ID     int64     `parquet:"id"`
	Price  int64     `parquet:"price,decimal(2:10)"`
	Weight *float32  `parquet:"weight,optional"`
	Day    int32     `parquet:"day,date"`
	At     time.Time `parquet:"at,timestamp(millisecond)"`
	Home   struct {
		City string `parquet:"city"`
	} `parquet:"home"`
	Tags  []string `parquet:"tags,list"`
	Lines []struct {
		Item  string `parquet:"item"`
		Units int32  `parquet:"units"`
	} `parquet:"lines,list"`
}

func ordersParquet(t testing.TB) string {
	weight, orders := float32(0.1), make([]parquetOrder, 2)
	orders[0] = parquetOrder{ID: 5, Price: -1250, Weight: &weight, Day: 19000, At: time.Date(2021, 3, 4, 5, 6, 7, 0, time.UTC), Tags: []string{"a", "b"}}
	orders[1] = parquetOrder{ID: 6, Price: 3, Day: 19001, At: time.Date(2021, 3, 5, 0, 0, 0, 0, time.UTC)}
	orders[1].Home.City, orders[1].Lines = "Oslo", slices.Grow(orders[1].Lines, 2)[:2]
	orders[1].Lines[0].Item, orders[1].Lines[1].Item, orders[1].Lines[1].Units = "tea", "jam", 4
	var file bytes.Buffer
	must(0, parquet.Write(&file, orders))(t)
	return file.String()
}

func TestParquet(t *testing.T) {
	l := load(t, Request{Files: sources("orders.parquet", ordersParquet(t))})
	l.checkSchema(t)
	l.expectColumns(t, "orders", "price", "number: -12.5; 0.03", "weight", "number: 0.1", "day", "date: 2022-01-08; 2022-01-09",
		"at", "date: 2021-03-04 05:06:07; 2021-03-05", "home.city", "text: Oslo")
	l.expectColumns(t, "tags", "tags", "text: a; b")
	l.expect(t, "item(L,jam),units(L,4),lines_orders(L,O),id(O,A)", "6", "tags_orders(T,O),id(O,A)", "5")
}

func TestGzipAroundCSV(t *testing.T) {
	plain, packed := load(t, Request{Files: sources("staff.csv", cleanStaff)}), load(t, Request{Files: sources("staff.csv.gz", gzipped(t, cleanStaff))})
	if plain.factText(t) != packed.factText(t) || packed.Schema.Tables[0].Name != "staff" {
		t.Errorf("the facts of %s are\n%s", packed.Schema.Tables[0].Name, packed.factText(t))
	}
}

func zipped(t testing.TB, name string, size int) string {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	must(must(archive.Create(name))(t).Write(make([]byte, size)))(t)
	must(0, archive.Close())(t)
	return packed.String()
}

func TestBadFilesAreRefusedWithTheirCause(t *testing.T) {
	noise := make([]byte, 4096)
	must(rand.NewChaCha8([32]byte{}).Read(noise))(t)
	half := func(content string) string { return content[:len(content)/2] }
	for _, c := range [][2]string{
		{string(noise), "may be encrypted"},
		{sqliteMagic + string(noise), "may be damaged"},
		{half(database(t, shopSQL)), "may be damaged"},
		{half(shopWorkbook(t)), "archive is damaged"},
		{half(ordersParquet(t)), "Parquet file is damaged"},
		{half(gzipped(t, cleanStaff)), "gzip file is damaged"},
		{zipped(t, "a.csv", 1), "no .xlsx workbook"},
		{zipped(t, "xl/worksheets/sheet1.xml", 40<<20), "times its size"},
		{gzipped(t, "a,b\n"+strings.Repeat(strings.Repeat("x", 999)+",y\n", 40_000)), "times its size"},
		{"{\"a\": 1}\n{\"a\": 2}\n{\"a\" 3}\n", "f:3: this is not JSON"},
		{"[{\"a\": 1},\n{\"a\": [2", "f:2: the file ends"},
		{"{\"a\": 1}\n{\"a\": \"" + strings.Repeat("x", 2<<20) + "\"}", "f:2: the row is longer"},
		{strings.Repeat(`{"a":`, 100), "nested more than"},
		{"[]", "no records"},
	} {
		if _, err := Load(t.Context(), Request{Files: sources("f", c[0])}); err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%.30q gives the error %.200v, want %q", c[0], err, c[1])
		}
	}
}

func TestADamagedByteNeverPanics(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, content := range []string{database(t, shopSQL), shopWorkbook(t), ordersParquet(t), annJSON} {
		for range 40 {
			damaged := []byte(content)
			damaged[random.IntN(len(damaged))] = byte(random.Uint32())
			if _, err := Derive(t.Context(), Request{Files: sources("f", string(damaged))}); err == nil {
				load(t, Request{Files: sources("f", string(damaged))})
			}
		}
	}
}
