package present

import (
	"context"
	"errors"
	"slices"

	"github.com/denote-db/denote/kb"
)

// addSQL gives an answer the query for its rows, or else a note that says why there is none.
func (p *presenter) addSQL(ctx context.Context, a *Answer, form kb.Term) error {
	if p.Tables == nil {
		a.Notes = append(a.Notes, "There is no SQL, since this domain has no tables.")
		return nil
	}
	statement, err := p.Facts.SQL(ctx, withoutContext(form), p.Tables, kb.SQLite)
	switch {
	case errors.Is(err, kb.ErrInvalid):
		a.Notes = append(a.Notes, err.Error()+".")
	case err != nil:
		return err
	default:
		a.SQL = statement.Printable
	}
	return nil
}

// withoutContext returns a form with the same rows, whose context tells them apart but is not shown.
func withoutContext(form kb.Term) kb.Term {
	context := option(form, "context")
	if len(context) == 0 {
		return form
	}
	options := slices.DeleteFunc(slices.Clone(form.Args[2].Args), func(o kb.Term) bool { return o.Name == "context" || o.Name == "each" })
	each := kb.Compound("each", list(slices.Concat(context, option(form, "each"))...))
	return kb.Compound("table", form.Args[0], form.Args[1], list(append(options, each)...))
}
