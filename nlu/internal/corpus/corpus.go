// Package corpus reads the published training questions about tables, and judges answers to them by the rules of the
// project's scoring script. It serves training and measurement; the denote program does not link it.
package corpus

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// Case is a question, with what is known of its answer.
type Case struct {
	Question string   `json:"question"`
	Reworded string   `json:"reworded"` // without the schema's words
	SQL      string   `json:"sql"`
	Values   []string `json:"values"` // the answer, where there is no SQL
	// First holds the earlier turns of a conversation, one on each line. With FollowUp, Question asks them all at once, and there is no answer.
	First    string `json:"first"`
	FollowUp string `json:"follow_up"`
}

// Spider returns the databases of Spider's training questions. The folder is that of all the shared data.
func Spider(shared string) ([]*Source, error) { return load(filepath.Join(shared, "spider")) }

// WikiTables returns the tables of WikiTableQuestions' training questions.
func WikiTables(shared string) ([]*Source, error) { return load(filepath.Join(shared, "wikitables")) }

// FollowUps returns the tables of the follow-up questions.
func FollowUps(shared string) ([]*Source, error) { return load(filepath.Join(shared, "followups")) }

// load reads a folder's train.jsonl. Sources and their cases keep the order of the file.
func load(folder string) (sources []*Source, err error) {
	path := filepath.Join(folder, "train.jsonl")
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	byFile := map[string]*Source{}
	for i, line := range strings.Split(strings.TrimSpace(string(text)), "\n") {
		var entry struct {
			Case
			Data  string `json:"data"`
			Whole string `json:"whole"`
		}
		if err := json.Unmarshal([]byte(line), &entry); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", path, i+1, err)
		}
		if entry.Question == "" {
			entry.Question = entry.Whole
		}
		source := byFile[entry.Data]
		if source == nil {
			source = &Source{Name: nameOf(entry.Data), Path: filepath.Join(folder, filepath.FromSlash(entry.Data))}
			byFile[entry.Data], sources = source, append(sources, source)
		}
		source.Cases = append(source.Cases, entry.Case)
	}
	return sources, nil
}

// nameOf returns a file's name without its extension, or for data.csv, that of its folder.
func nameOf(file string) string {
	if filepath.Base(file) == "data.csv" {
		return filepath.Base(filepath.Dir(file))
	}
	return strings.TrimSuffix(filepath.Base(file), filepath.Ext(file))
}
