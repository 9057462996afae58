package daemon

import (
	"strings"
	"testing"

	"github.com/denote-db/denote/client"
)

func TestTaughtFactOfSymmetricRelationHoldsBothWays(t *testing.T) {
	d := start(t)
	d.teachFile("symmetric(met). met(authorid(quill), authorid(voss)).")
	d.wantRows("met(authorid(voss), A)", "Quill")
	d.teach(fact("met(authorid(voss), authorid(voss))"))
	d.forget(fact("met(authorid(voss), authorid(quill))"))
	d.wantRows("met(A, _)", "Voss")
	d.undo()
	d.wantRows("met(A, _)", "Quill; Voss")
}

func TestTaughtValueReplacesDerivedOne(t *testing.T) {
	d := start(t)
	const length = "len(bookid(embers), A)"
	d.teach(fact("single_valued(len)"))
	d.teach(fact("len(bookid(embers), 610)"))
	d.wantRows(length, "610")
	d.teach(fact("len(bookid(embers), 620)"))
	d.restart()
	d.wantRows(length, "620")
	d.undo()
	d.wantRows(length, "610")
	d.forget(fact("len(bookid(embers), 610)"))
	d.wantRows(length, "600")
}

func TestTaughtValueReplacesImportedOne(t *testing.T) {
	d := start(t)
	d.importDir(saved(t, libraryWith(t, "facts.pl", "single_valued(shelf). shelf(bookid(embers), 1). shelf(bookid(lanterns), 2).")))
	d.teachFile("shelf(bookid(embers), 3). shelf(bookid(embers), 4).")
	d.wantRows("shelf(_, A)", "2; 4")
	d.forget(fact("shelf(bookid(embers), 4)"))
	d.wantRows("shelf(_, A)", "1; 2")
	d.undo()
	d.wantRows("shelf(_, A)", "2; 4")
}

func TestOverlongPredicateNameIsRefused(t *testing.T) {
	d := start(t)
	name := strings.Repeat("p", 40_000)
	_, err := d.Teach(ctx, "", fact(name+"(bookid(embers))"), word("odd", name))
	wantError(t, err, client.ErrLimit, "name", "40000 bytes")
}
