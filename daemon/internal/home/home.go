// Package home owns a data directory: who may enter it, which daemon holds it, and its socket.
//
// The lock is an flock, which the system releases when its holder dies, so a crash leaves nothing to clear.
// Only the holder touches the socket, and it closes the socket before it lets go.
package home

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"time"

	"github.com/denote-db/denote/client"
)

// ErrHeld means that another daemon holds the directory.
var ErrHeld = errors.New("a daemon is already running")

const (
	lockWait = 30 * time.Second // for a holder that is starting or stopping, and so does not answer
	lockPoll = 10 * time.Millisecond
)

// Home is a data directory that this process holds.
type Home struct {
	Dir    string
	Socket string
	lock   *os.File
	bound  fs.FileInfo // of the socket, once listening
}

// Acquire creates the directory if need be, closes it to other users, and locks it.
func Acquire(ctx context.Context, dir string) (*Home, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	if err := makePrivate(dir, os.Stat); err != nil {
		return nil, fmt.Errorf("cannot use the data directory: %w", err)
	}
	lock, err := os.OpenFile(filepath.Join(dir, "lock"), os.O_RDWR|os.O_CREATE, 0o600)
	if err != nil {
		return nil, fmt.Errorf("the data directory must be writable: %w", err)
	}
	h := &Home{Dir: dir, Socket: client.SocketPath(dir), lock: lock}
	if err := h.takeLock(ctx); err != nil {
		return nil, errors.Join(err, lock.Close())
	}
	return h, nil
}

func (h *Home) takeLock(ctx context.Context) error {
	for deadline := time.Now().Add(lockWait); ; {
		err := syscall.Flock(int(h.lock.Fd()), syscall.LOCK_EX|syscall.LOCK_NB)
		if err == nil {
			break
		}
		if !errors.Is(err, syscall.EWOULDBLOCK) {
			return fmt.Errorf("locking %s: %w", h.lock.Name(), err)
		}
		if conn, err := net.Dial("unix", h.Socket); err == nil {
			_ = conn.Close() // nothing was sent
			return fmt.Errorf("%w for %s (pid %s): `denote stop` ends it", ErrHeld, h.Dir, h.holder())
		}
		if time.Now().After(deadline) {
			return fmt.Errorf("process %s holds %s but does not answer at %s: end it, and try again", h.holder(), h.Dir, h.Socket)
		}
		select {
		case <-time.After(lockPoll):
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	// The pid only improves another daemon's message, so a full disk need not stop this one.
	_, _ = h.lock.WriteAt(fmt.Appendf(nil, "%-10d\n", os.Getpid()), 0)
	return nil
}

func (h *Home) holder() string {
	text, _ := os.ReadFile(h.lock.Name())
	if pid := strings.TrimSpace(string(text)); pid != "" {
		return pid
	}
	return "unknown"
}

// Listen binds the socket, in place of any that a dead daemon left. Close the listener before Release.
func (h *Home) Listen() (net.Listener, error) {
	// Lstat, because under /tmp another user could have put a link there.
	if err := makePrivate(filepath.Dir(h.Socket), os.Lstat); err != nil {
		return nil, fmt.Errorf("cannot use the socket's directory: %w", err)
	}
	if err := os.Remove(h.Socket); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("removing a stale socket: %w", err)
	}
	listener, err := net.ListenUnix("unix", &net.UnixAddr{Name: h.Socket, Net: "unix"})
	if err != nil {
		return nil, err
	}
	if err = os.Chmod(h.Socket, 0o600); err == nil {
		h.bound, err = os.Stat(h.Socket)
	}
	if err != nil {
		return nil, errors.Join(err, listener.Close())
	}
	return ownListener{listener, sync.OnceValue(func() error {
		listener.SetUnlinkOnClose(h.Reachable())
		return listener.Close()
	})}, nil
}

// ownListener closes once, and unlinks the socket only if the name is still its own.
type ownListener struct {
	*net.UnixListener
	close func() error
}

func (l ownListener) Close() error { return l.close() }

// Reachable reports whether the socket still has its name. It has not after the directory was deleted.
func (h *Home) Reachable() bool {
	named, err := os.Stat(h.Socket)
	return err == nil && os.SameFile(named, h.bound)
}

// Release lets another daemon take the directory.
func (h *Home) Release() error { return h.lock.Close() }

// makePrivate ensures that dir exists, belongs to this user, and admits nobody else.
func makePrivate(dir string, stat func(string) (fs.FileInfo, error)) error {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return err
	}
	info, err := stat(dir)
	if err != nil {
		return err
	}
	if owner, ok := info.Sys().(*syscall.Stat_t); !info.IsDir() || ok && int(owner.Uid) != os.Getuid() {
		return fmt.Errorf("%s is not a directory of this user's", dir)
	}
	if info.Mode()&fs.ModeSticky != 0 {
		return fmt.Errorf("%s is shared between users: name a directory inside it", dir)
	}
	if info.Mode().Perm()&0o077 != 0 {
		return os.Chmod(dir, info.Mode().Perm()&0o700)
	}
	return nil
}
