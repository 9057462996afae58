package web

import (
	"encoding/json"
	"io"
	"net/http"

	"github.com/denote-db/denote/client"
)

// manifest describes a request whose body is some files, end to end. So they stream to the daemon, and never
// touch a disk on the way.
type manifest struct {
	Files []struct {
		Name string `json:"name"`
		Size int64  `json:"size"`
	} `json:"files"`
	Options client.TableOptions `json:"options"`
}

// importLine is a line of the reply to an import. The last has a report or an error.
type importLine struct {
	Progress *client.Progress     `json:"progress,omitempty"`
	Report   *client.ImportReport `json:"report,omitempty"`
	Error    string               `json:"error,omitempty"`
}

func (a api) importTables(w http.ResponseWriter, r *http.Request) {
	var m manifest
	if err := json.Unmarshal([]byte(r.URL.Query().Get("manifest")), &m); err != nil {
		http.Error(w, "bad request: "+err.Error(), http.StatusBadRequest)
		return
	}
	var files []client.File
	var total int64
	for _, file := range m.Files {
		files, total = append(files, client.File{Name: file.Name, Content: io.LimitReader(r.Body, file.Size)}), total+max(file.Size, 0)
	}
	if total != r.ContentLength {
		http.Error(w, "bad request: the files are not of the sizes given", http.StatusBadRequest)
		return
	}
	control := http.NewResponseController(w)
	_ = control.EnableFullDuplex() // it fails only on HTTP/2, which needs none
	w.Header().Set("Content-Type", "application/x-ndjson")
	send := func(line importLine) {
		// These fail only if the browser has gone, which cancels the import.
		_ = json.NewEncoder(w).Encode(line)
		_ = control.Flush()
	}
	report, err := a.backend.ImportTables(r.Context(), r.PathValue("domain"), files, m.Options, func(p client.Progress) { send(importLine{Progress: &p}) })
	if err != nil {
		send(importLine{Error: err.Error()})
		return
	}
	send(importLine{Report: report})
}
