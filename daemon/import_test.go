package daemon

import (
	"archive/zip"
	"bytes"
	"database/sql"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/internal/sharedtest"
)

const (
	// A table of one column is the quickest to train on.
	staff        = "name\nAnn Lee\nBo Diaz\nCy Wu\n"
	changedStaff = "name\nAnn Lee\nDi Roy\nCy Wu\n"
	offices      = "name\nNorth\nSouth\n"
	staffNames   = "employee(A)"
)

// teachOneOfEach leaves a mark of each kind on the library.
func (s caller) teachOneOfEach() {
	s.t.Helper()
	s.teach(fact("volume(thistledown, quill, 90)"), rule(slimRule), word("slim", "slim"), word("tome", "book"),
		example("Show me the pamphlets.", "answer(A,(book(A),slim(A)))"))
	s.forget(fact("volume(embers, voss, 600)"))
}

func (s caller) wantOneOfEach() {
	s.t.Helper()
	s.wantAnswer("List the slim tomes.", "Lanterns; Thistledown")
	s.wantAnswer("Show me the pamphlets.", "Lanterns; Thistledown")
	s.wantRows("len(A, 600)", "")
}

func (s caller) export(t testing.TB) string {
	t.Helper()
	dir := t.TempDir()
	must(t, s.Export(ctx, s.domain, dir))
	return dir
}

func TestTaughtThingsSurvive(t *testing.T) {
	d := start(t)
	d.teachOneOfEach()
	d.train()
	d.wantOneOfEach()

	exported, twin := d.export(t), d.in("twin")
	twin.importDir(exported)
	twin.wantOneOfEach()
	again := folder(t, twin.export(t))
	for name, file := range folder(t, exported) {
		if a, b := string(file.Data), string(again[name].Data); sorted(strings.Split(a, "\n")) != sorted(strings.Split(b, "\n")) {
			t.Errorf("%s was exported as\n%s\nand after a round trip as\n%s", name, a, b)
		}
	}

	// The marks made the round trip too, so they outlast an import that lacks them.
	report := twin.importDir(saved(t, libraryWith(t, "facts.pl", "person(wren, camelot).")))
	twin.wantOneOfEach()
	twin.wantRows("home(A, townid(camelot))", "Wren")
	if len(report.Warnings) == 0 || !strings.Contains(report.Warnings[0], "embers,voss,600) stays forgotten") {
		t.Errorf("the warnings are %q", report.Warnings)
	}
}

func TestTaughtThingsThatNoLongerFitSleep(t *testing.T) {
	d := start(t).in("shelf")
	richer := saved(t, libraryWith(t, "rules.pl", "short(B) :- len(B, N), N < 200.", "types.txt", "short : book -> t"))
	d.importDir(richer)
	d.teach(rule("slim(B) :- short(B)"), word("slim", "slim"), rule("fat(B) :- thick(B)"))
	if report := d.importDir(libraryDir); len(report.Warnings) != 2 || report.Domain.Taught != 1 {
		t.Errorf("got %+v", report)
	}
	d.wantUnknown("List the slim books.", "slim")
	d.wantRows("fat(A)", "Cold Harbour; Embers")
	d.check()
	d.importDir(richer)
	d.wantAnswer("List the slim books.", "Lanterns")
}

func TestBadImportLeavesTheDomainAsItWas(t *testing.T) {
	d := start(t).in("shelf")
	d.importDir(libraryDir)
	for _, c := range []struct{ file, text, says string }{
		{"facts.pl", "person(wren, camelot).\nvolume(", "facts.pl:14"},
		{"facts.pl", "person(wren, Anywhere).", "line 13"},
		{"rules.pl", "odd(B) :- boook(B).", "boook/1"},
		{"types.txt", "book ->", "types.txt:9"},
		{"lexicon.pl", "word(nuon, tome, book).", "lexicon.pl:10"},
		{"examples.pl", "word(noun, tome, book).", "examples.pl:14"},
	} {
		_, err := d.ImportDomain(ctx, d.domain, saved(t, libraryWith(t, c.file, c.text)), nil)
		wantError(t, err, client.ErrInvalid, c.says)
	}
	_, err := d.ImportDomain(ctx, d.domain, t.TempDir(), nil)
	wantError(t, err, client.ErrInvalid, "no domain")
	_, err = d.ImportDomain(ctx, "../up", libraryDir, nil)
	wantError(t, err, client.ErrInvalid, "cannot name a domain")
	d.wantRows("author(A)", "Marlow; Quill; Voss")

	report := d.importDir(saved(t, libraryWith(t, "lexicon.pl", "word(noun, tome, boook).")))
	if len(report.Warnings) != 1 || !strings.HasPrefix(report.Warnings[0], "lexicon.pl:10") {
		t.Errorf("the warnings are %q", report.Warnings)
	}
}

func TestChangedTableReplacesItsOwnFactsOnly(t *testing.T) {
	d := start(t).in("staff")
	report := d.importTables("dir/employees.csv", staff, "offices.csv", offices)
	if !strings.Contains(report.Text, "3 employees") || len(report.Questions) == 0 {
		t.Errorf("got %+v", report)
	}
	d.teach(word("toiler", "employee"))
	d.wantAnswer("List the toilers.", "Ann Lee; Bo Diaz; Cy Wu")

	twin, edited := d.in("twin"), folder(t, d.export(t))
	edited["rules.pl"].Data = append(edited["rules.pl"].Data, "hired(E) :- employee(E)."...)
	twin.importDir(saved(t, edited))
	for _, s := range []caller{d, twin} {
		s.importTables("employees.csv", changedStaff)
		s.wantAnswer("List the toilers.", "Ann Lee; Cy Wu; Di Roy")
		s.wantRows("office(A)", "North; South")
	}
	twin.wantRows("hired(A)", "Ann Lee; Cy Wu; Di Roy")
	_, err := d.ImportTables(ctx, d.domain, files("employees.csv", staff), client.TableOptions{Dates: "never"}, nil)
	wantError(t, err, client.ErrInvalid, "dates")
}

func TestLaterReleaseRefreshesTheBuiltinDomain(t *testing.T) {
	d := start(t)
	d.teachOneOfEach()
	d.importTables("employees.csv", staff)

	d.options.builtin = libraryWith(t, "facts.pl", "volume(")
	d.restart()
	d.wantOneOfEach() // from the earlier release's data

	d.options.builtin = libraryWith(t, "facts.pl", "person(wren, camelot).")
	d.restart()
	d.wantRows("home(A, townid(camelot))", "Wren")
	d.wantRows(staffNames, "Ann Lee; Bo Diaz; Cy Wu")
	d.wantOneOfEach()

	d.importDir(libraryDir)
	d.options.builtin = libraryWith(t, "facts.pl", "person(yarrow, camelot).")
	d.restart()
	d.wantRows("home(A, townid(camelot))", "") // what a user put in its place is left alone
}

// editModel changes the stored model of the built-in domain, while the daemon is down.
func (d *running) editModel(edit func([]catalog.Record) []catalog.Record) {
	d.t.Helper()
	d.stop()
	c, err := catalog.Open(filepath.Join(d.Home(), "catalog.db"))
	must(d.t, err)
	must(d.t, c.Update(func(tx catalog.Tx) error {
		usa, _ := tx.Domain("usa")
		records, err := usa.Model()
		must(d.t, err)
		return usa.PutModel(edit(records))
	}))
	must(d.t, c.Close())
	d.launch()
}

func TestModelOfAnotherGrammarIsTrainedAgain(t *testing.T) {
	d := start(t)
	d.teachOneOfEach()
	_, err := d.Train(ctx, "", client.TrainOptions{Seed: 5}, nil)
	must(t, err)
	before := d.ask(quillsBooks).Confidence
	d.editModel(func(records []catalog.Record) []catalog.Record {
		for i, r := range records {
			records[i].Value = bytes.Replace(r.Value, []byte(`"Version":"`), []byte(`"Version":"old `), 1)
		}
		return records
	})
	d.check()
	d.wantOneOfEach()
	if after, latest := d.ask(quillsBooks).Confidence, d.history()[0].Summary; after != before || !strings.Contains(latest, "grammar") {
		t.Errorf("the confidence went from %v to %v after %q", before, after, latest)
	}
}

func TestCheckFindsAModelThatDisagreesWithItsDerivations(t *testing.T) {
	d := start(t)
	d.ask(quillsBooks)
	d.editModel(func(records []catalog.Record) []catalog.Record {
		derivation := slices.IndexFunc(records, func(r catalog.Record) bool { return strings.HasPrefix(r.Key, "s ") })
		return []catalog.Record{{Key: records[derivation].Key}}
	})
	if report, err := d.Check(ctx, nil); err != nil || len(report.Problems) != 1 {
		t.Errorf("got %+v, %v", report, err)
	}
	d.train()
}

func TestMorphologyIsReplacedWholeOrNotAtAll(t *testing.T) {
	d := start(t)
	d.teach(word("tome", "book"))
	d.importDump(dumpLine("tome", "tomata") + dumpLine("wug", "wuggen"))
	d.wantAnswer("Which tomata did Quill write?", quillsAnswer)
	analyses, err := d.Analyze(ctx, "wuggen")
	must(t, err)
	if a := analyses.Analyses[0]; a.Root != "wug" || a.Tag != "PL" || a.Source != "wiktionary" || a.Labels == nil {
		t.Errorf("got %+v", analyses)
	}

	_, err = d.ImportWiktionary(ctx, file("cut.jsonl", dumpLine("wug", "wugi")+`{"word":`), client.WiktionaryOptions{}, nil)
	wantError(t, err, client.ErrInvalid, "cut.jsonl")
	d.restart()
	if got := d.plural("wug"); got != "wuggen" {
		t.Errorf("after a failed import the plural is %q", got)
	}

	d.importDump(dumpLine("wug", "wugi"))
	d.wantUnknown("Which tomata did Quill write?", "tomata")
	eventually(t, "one generation is left", func() bool {
		entries, err := os.ReadDir(filepath.Join(d.Home(), "morphology"))
		return err == nil && len(entries) == 1
	})
	_, err = d.Inflect(ctx, "wug", "noun", "PST")
	wantError(t, err, client.ErrInvalid, "PL")
}

func TestSpaceComesBack(t *testing.T) {
	d := start(t)
	used := func() (bytes int64) {
		for _, store := range d.status().StoreBytes {
			bytes += store
		}
		return bytes
	}
	big := d.in("big")
	big.importDir(saved(t, libraryWith(t, "facts.pl", lines(40_000, "volume('title %[1]x %[1]o', quill, %[1]d)."))))
	big.teachFile(lines(9_000, "person('a writer who is known by the number %[1]d and by nothing else', avonlea)."))
	full := used()
	must(t, d.RemoveDomain(ctx, "big"))
	eventually(t, "the space is free", func() bool { return used() < full/10 })
	wantError(t, d.RemoveDomain(ctx, "big"), client.ErrNotFound)

	d.teach(word("tome", "book"))
	must(t, d.RemoveDomain(ctx, "usa"))
	d.wantUnknown(quillsTomes, "tomes")
}

// dataSet returns the published files of GeoQuery or Jobs.
func dataSet(t testing.TB, name string) (list []client.File) {
	t.Helper()
	for name, file := range folder(t, sharedtest.Path(t, name)) {
		list = append(list, client.File{Name: name, Content: bytes.NewReader(file.Data)})
	}
	return list
}

func (s caller) importGeoQuery(t testing.TB) {
	t.Helper()
	_, err := s.ImportGeoQuery(ctx, s.domain, dataSet(t, "geoquery"), nil)
	must(t, err)
}

func TestPublishedDataSets(t *testing.T) {
	d := start(t)
	list := append(dataSet(t, "geoquery"), file("geoqueries880_test", "never read("))
	report, err := d.ImportGeoQuery(ctx, "geoquery", list, nil)
	must(t, err)
	if report.Domain.Examples != 600 {
		t.Errorf("got %+v", report)
	}
	if questions := strings.Join(report.Questions, " "); !strings.Contains(questions, " Mississippi") {
		t.Errorf("the suggested questions do not spell a name as replies do: %s", questions)
	}
	geo := d.in("geoquery")
	geo.teach(fact("city(texas, tx, zanzibar, 123456)"))
	_, err = d.TeachFiles(ctx, "geoquery", slices.DeleteFunc(dataSet(t, "geoquery"), func(f client.File) bool {
		return f.Name != "geoqueries880_lexicon"
	}), nil)
	must(t, err)
	geo.wantAnswer("What is the capital of the state with the most people?", "Sacramento")
	geo.wantAnswer("What is the population of Zanzibar?", "123,456")

	report, err = d.ImportJobs(ctx, "jobs", dataSet(t, "jobs"), nil)
	must(t, err)
	if report.Domain.Examples != 500 || len(d.in("jobs").ask("Show me c++ jobs in Austin").Answer) == 0 {
		t.Errorf("got %+v", report)
	}

	list = slices.DeleteFunc(dataSet(t, "geoquery"), func(f client.File) bool { return f.Name == "geobase" })
	_, err = d.ImportGeoQuery(ctx, "geoquery", list, nil)
	wantError(t, err, client.ErrInvalid, "geobase")
}

// formatOne returns a home that holds the store of the first release, whose tables have no schema.
func formatOne(t *testing.T) string {
	archive, err := zip.OpenReader("testdata/format1.zip")
	must(t, err)
	defer func() { must(t, archive.Close()) }()
	return saved(t, archive)
}

func (s caller) wantSchemaPredicates() {
	s.t.Helper()
	s.wantRows("employee(B),name(B,A)", "Ann Lee; Bo Diaz; Cy Wu")
	s.wantRows("employee_place(A,2)", "Bo Diaz")
	s.wantRows(staffNames, "Ann Lee; Bo Diaz; Cy Wu")
}

func TestTablesOfTheFirstReleaseGainASchemaUnderAnyCrash(t *testing.T) {
	for _, point := range bulkChange {
		d := startWith(t, Options{Home: formatOne(t), builtin: os.DirFS(libraryDir)})
		d.crashAt(t, point, func(s caller) error {
			_, err := s.Query(ctx, "staff", "answer(A,employee(A))")
			return err
		})
		d.in("staff").wantSchemaPredicates()
		if history := d.in("staff").history(); len(history) != 2 {
			t.Errorf("after a crash at %s, the history is %+v, want the import and one more reading", point, history)
		}
	}
}

func TestSchemaSurvivesExportAndBackup(t *testing.T) {
	d := start(t)
	staffDomain := d.in("staff")
	staffDomain.importTables("employees.csv", staff)
	dir := filepath.Join(t.TempDir(), "staff")
	must(t, d.Export(ctx, "staff", dir))
	d.in("copy").importDir(dir)
	must(t, d.restore(d.backup()))
	for _, s := range []caller{staffDomain, d.in("copy")} {
		if s.wantSchemaPredicates(); len(s.history()) != 1 {
			t.Errorf("%s lost its schema, and was read again: %+v", s.domain, s.history())
		}
	}
}

func TestAnExportWithNoSchemaGainsOneAndKeepsItsEdits(t *testing.T) {
	d := start(t)
	d.in("staff").importTables("employees.csv", staff)
	dir := filepath.Join(t.TempDir(), "staff")
	must(t, d.Export(ctx, "staff", dir))
	edit := func(name, old, new string) {
		text, err := os.ReadFile(filepath.Join(dir, name))
		must(t, err)
		must(t, os.WriteFile(filepath.Join(dir, name), bytes.ReplaceAll(text, []byte(old), []byte(new)), 0o600))
	}
	edit("tables.json", `"schema"`, `"unread"`)
	edit("facts.pl", "Cy Wu", "Cy Woo")
	d.in("copy").importDir(dir)
	d.restart()
	if d.in("copy").wantRows("employee(B),name(B,A)", "Ann Lee; Bo Diaz; Cy Woo"); len(d.in("copy").history()) != 2 {
		t.Errorf("the history is %+v", d.in("copy").history())
	}
}

func TestNewPredicatesLeaveTaughtOnesAlone(t *testing.T) {
	s := start(t).in("staff")
	s.importTables("employees.csv", staff)
	s.teach(rule("office_place(A,B) :- employee_place(A,B)."))
	s.importTables("offices.csv", offices)
	s.wantRows("office_place(A,1)", "Ann Lee")
}

func TestImportADatabaseAndRefuseADamagedOne(t *testing.T) {
	path := filepath.Join(t.TempDir(), "shop.db")
	db, err := sql.Open("sqlite", path)
	must(t, err)
	_, err = db.Exec(`CREATE TABLE city (id INT PRIMARY KEY, name TEXT); CREATE TABLE shop (name TEXT, city_id INT); CREATE TABLE unused (n INT);
		INSERT INTO city VALUES (1, 'Oslo'), (2, 'Rome'); INSERT INTO shop VALUES ('Tea', 2)`)
	must(t, errors.Join(err, db.Close()))
	content, err := os.ReadFile(path)
	must(t, err)

	d := start(t)
	s := d.in("shops")
	s.importTables("shop.db", string(content))
	_, err = s.ImportTables(ctx, s.domain, files("shop.db", string(content[:len(content)/2])), client.TableOptions{}, nil)
	wantError(t, err, client.ErrInvalid, "shop.db", "damaged")
	s.importTables("offices.csv", offices) // which reads the stored database again
	d.restart()
	d.in("shops").wantRows("shop_city(B,A)", "Rome")
	d.in("shops").wantRows("unused(A)", "")
}
