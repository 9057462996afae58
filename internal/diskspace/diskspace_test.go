package diskspace

import (
	"errors"
	"io/fs"
	"math"
	"path/filepath"
	"syscall"
	"testing"
)

func TestOnlyAFileSystemWithASizeCanBeFull(t *testing.T) {
	for want, stat := range map[uint64]syscall.Statfs_t{
		3 * 512:        {Bsize: 512, Blocks: 10, Bfree: 4, Bavail: 3},
		0:              {Bsize: 512, Blocks: 10, Bfree: 1},
		math.MaxUint64: {Bsize: 512},
	} {
		if got := free(&stat); got != want {
			t.Errorf("%+v has %d bytes free, want %d", stat, got, want)
		}
	}
}

func TestAMissingDirectoryIsAnError(t *testing.T) {
	if _, err := Free(filepath.Join(t.TempDir(), "missing")); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v", err)
	}
}
