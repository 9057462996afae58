package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const sample = `package sample

import "testing"

func TestPasses(t *testing.T) { t.Log("chatter") }
func TestFails(t *testing.T)  { t.Error("the cause") }
func TestSkips(t *testing.T) {
	t.Run("a", func(t *testing.T) { t.Skip("needs data: no file a") })
	t.Run("b", func(t *testing.T) { t.Skip("needs data: no file b") })
}
func TestIsCutShort(t *testing.T) {
	go panic("the panic")
	select {}
}
`

func TestReport(t *testing.T) {
	file := filepath.Join(t.TempDir(), "sample_test.go")
	if err := os.WriteFile(file, []byte(sample), 0o600); err != nil {
		t.Fatal(err)
	}
	events, _ := exec.Command("go", "test", "-json", "-vet=off", file).Output() // it is meant to fail
	var out strings.Builder
	if err := report(&out, bytes.NewReader(events)); err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]bool{"the cause": true, "the panic": true, "2 tests passed": true, "2 skipped: needs data\n": true, "chatter": false} {
		if strings.Contains(out.String(), text) != want {
			t.Errorf("%q should be there (%v) in:\n%s", text, want, &out)
		}
	}
}
