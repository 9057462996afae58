package store

import (
	"context"
	"log/slog"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/domain"
	"github.com/denote-db/denote/daemon/internal/failpoint"
	"github.com/denote-db/denote/daemon/internal/filesys"
	"github.com/denote-db/denote/kb"
)

// jobs starts jobs, and holds what they work on.
type jobs struct {
	directory *directory
	state     *state
	loader    *loader
	janitor   *janitor
	servers   *servers
	log       *slog.Logger
}

// job is work that makes or replaces generations. When it ends, those that the catalog does not name are
// deleted: the old ones if it committed, and the new ones if it did not.
type job struct {
	*jobs
	progress client.ProgressFunc
	involved []generation
}

func (js *jobs) newJob(progress client.ProgressFunc) *job {
	if progress == nil {
		progress = func(client.Progress) {}
	}
	return &job{jobs: js, progress: progress}
}

func (j *job) end() {
	if len(j.involved) > 0 {
		j.janitor.consider(j.involved...)
	}
}

func (j *job) env() domain.Env {
	return domain.Env{Load: j.loadFacts, Morphology: j.state.morphology.Load().lexicon, Progress: j.progress}
}

func (j *job) loadFacts(ctx context.Context, facts domain.Facts, rules []kb.Clause) (*kb.Base, error) {
	if err := filesys.CheckSpace(j.directory.dir); err != nil {
		return nil, err
	}
	base, err := j.directory.facts.Load(ctx, func(yield func(kb.Clause, error) bool) {
		for clause, err := range facts {
			if !yield(clause, err) {
				return
			}
		}
		if err := failpoint.Loading.Reach(); err != nil {
			yield(kb.Clause{}, err)
		}
	}, rules)
	if err != nil {
		return nil, err
	}
	j.involved = append(j.involved, generation{dir: factsDir, id: uint64(base.Generation())})
	return base, failpoint.Loaded.Reach()
}
