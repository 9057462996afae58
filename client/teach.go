package client

import (
	"context"
	"net/http"
	"strconv"
	"time"
)

// LessonKind says what a Lesson teaches.
type LessonKind string

// The kinds of lesson, with what Text and Meaning hold.
const (
	Word    LessonKind = "word"    // a phrase, and a predicate or an entity
	Synonym LessonKind = "synonym" // a phrase, and a known phrase
	Example LessonKind = "example" // a question, and its form
	Answer  LessonKind = "answer"  // a question, and the values of its answer, one on each line
	Fact    LessonKind = "fact"    // a ground term; no Meaning
	Rule    LessonKind = "rule"    // a clause; no Meaning
)

// Lesson is one thing to teach or forget. To forget a word, a synonym, an example or an answer, Meaning may be left
// empty, which forgets all that was taught for Text, or failing that, all that was imported.
type Lesson struct {
	Kind    LessonKind `json:"kind"`
	Text    string     `json:"text"`
	Meaning string     `json:"meaning,omitempty"`
	POS     string     `json:"pos,omitempty"`     // of a word; by default inferred from the meaning
	Inverse bool       `json:"inverse,omitempty"` // a word takes its relation's arguments the other way round
	New     bool       `json:"new,omitempty"`     // a fact or rule is meant as it stands, though a name in it is close to a known one
}

// TeachRequest holds the lessons of one atomic change.
type TeachRequest struct {
	Lessons []Lesson `json:"lessons"`
}

// Change is an entry of a domain's history.
type Change struct {
	ID      uint64    `json:"id"` // 0 where there was nothing to change
	Time    time.Time `json:"time"`
	Action  string    `json:"action"`  // "teach", "forget", "undo", "import" or "train"
	Summary string    `json:"summary"` // one line for a person, such as `teach word "abut" next_to`
	// Added and Removed hold the first clauses concerned, as `export` writes them; the counts are of all.
	Added        []string `json:"added,omitempty"`
	Removed      []string `json:"removed,omitempty"`
	AddedCount   int      `json:"added_count"`
	RemovedCount int      `json:"removed_count"`
	Undone       bool     `json:"undone,omitempty"`
	// Understood holds the reading that was learned from each Answer, in English.
	Understood []string `json:"understood,omitempty"`
}

// Teach adds lessons as one atomic change. It is durable on return, and the next question sees it.
func (c *Client) Teach(ctx context.Context, domain string, lessons ...Lesson) (*Change, error) {
	return call[Change](ctx, c, post(domainPath(domain, "/teach"), TeachRequest{lessons}))
}

// Forget removes what Teach would add, whether it was taught or imported, as one atomic change.
func (c *Client) Forget(ctx context.Context, domain string, lessons ...Lesson) (*Change, error) {
	return call[Change](ctx, c, post(domainPath(domain, "/forget"), TeachRequest{lessons}))
}

// TeachFiles adds every clause of the files as one atomic change. They may mix lexicon entries (word/3, or
// parse/3 as in the paper's lexicons), examples (parse/2), facts and rules.
func (c *Client) TeachFiles(ctx context.Context, domain string, files []File, progress ProgressFunc) (*Change, error) {
	return upload[Change](ctx, c, domainPath(domain, "/teach/files"), struct{}{}, files, progress)
}

// ForgetFiles removes every clause of the files as one atomic change.
func (c *Client) ForgetFiles(ctx context.Context, domain string, files []File, progress ProgressFunc) (*Change, error) {
	return upload[Change](ctx, c, domainPath(domain, "/forget/files"), struct{}{}, files, progress)
}

// Undo reverses the latest teach or forget that has not been undone.
func (c *Client) Undo(ctx context.Context, domain string) (*Change, error) {
	return call[Change](ctx, c, request{method: http.MethodPost, path: domainPath(domain, "/undo")})
}

// History returns a domain's latest changes, the newest first: at most limit, or all if limit is 0.
func (c *Client) History(ctx context.Context, domain string, limit int) ([]Change, error) {
	return list[Change](ctx, c, domainPath(domain, "/history?limit="+strconv.Itoa(limit)))
}

func list[T any](ctx context.Context, c *Client, path string) ([]T, error) {
	items, err := call[[]T](ctx, c, get(path))
	if err != nil {
		return nil, err
	}
	return *items, nil
}
