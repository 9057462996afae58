package main

import (
	"debug/elf"
	"os"
	"os/exec"
	"runtime"
	"testing"

	"github.com/denote-db/denote/internal/sharedtest"
)

func TestInstallPutsAStaticBinaryAndItsUnitUnderThePrefix(t *testing.T) {
	needs(t, "make")
	h := newHome(t)
	install := func(target string) {
		capture(t, exec.Command("make", "-C", sharedtest.ModuleRoot(t), target, "PREFIX="+h.path("prefix"))).exits(t, 0)
	}
	install("install")
	installed := h.path("prefix/bin/denote")
	equal(t, capture(t, h.program(installed, "morph", "inflect", "mouse", "noun", "PL")).exits(t, 0).stdout, "mice\n")
	unit, err := os.ReadFile(h.path("prefix/share/systemd/user/denote.service"))
	must(t, err)
	contains(t, string(unit), `ExecStart="`+installed+`" serve`)
	if runtime.GOOS == "linux" {
		file, err := elf.Open(installed)
		must(t, err)
		equal(t, file.Section(".interp"), nil)
		must(t, file.Close())
	}
	install("uninstall")
	equal(t, capture(t, h.program("find", "prefix", "-type", "f")).stdout, "")
}

// The program's module has no go.sum, so it builds only if client needs nothing but the standard library.
func TestAnotherModuleCanUseTheClient(t *testing.T) {
	usa.ok(t, "status")
	module := home(t.TempDir())
	must(t, os.CopyFS(string(module), os.DirFS("testdata/consumer")))
	ours, err := exec.Command("go", "list", "-m", "-f", "{{.GoVersion}}").Output()
	must(t, err)
	module.write(t, "go.mod", "module example.com/consumer\ngo "+string(ours)+
		"require github.com/denote-db/denote v0.0.0\nreplace github.com/denote-db/denote => "+sharedtest.ModuleRoot(t)+"\n")
	run := usa.program("go", "-C", string(module), "run", "-mod=readonly", ".")
	run.Env = append(run.Env, "GOPROXY=off")
	equal(t, capture(t, run).exits(t, 0).stdout, "answered [Austin]\n")
}
