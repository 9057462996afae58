package client

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"os"
	"path/filepath"
	"syscall"
)

// maxSocketPath is the longest path, in bytes, that binds on every supported system.
const maxSocketPath = 103

// DefaultHome returns the data directory: $DENOTE_HOME, or else "denote" in the XDG data directory.
func DefaultHome() (string, error) {
	if home := os.Getenv("DENOTE_HOME"); home != "" {
		return filepath.Abs(home)
	}
	if data := os.Getenv("XDG_DATA_HOME"); filepath.IsAbs(data) {
		return filepath.Join(data, "denote"), nil
	}
	user, err := os.UserHomeDir()
	if err != nil {
		return "", fmt.Errorf("no data directory: set DENOTE_HOME (%w)", err)
	}
	return filepath.Join(user, ".local", "share", "denote"), nil
}

// SocketPath returns where the daemon of a data directory listens: inside it, or, where that path would be
// too long to bind, in a private directory under /tmp. Every spelling of one directory gives the same socket.
func SocketPath(home string) string {
	home = realPath(home)
	if inside := filepath.Join(home, "denote.sock"); len(inside) <= maxSocketPath {
		return inside
	}
	// Not os.TempDir: a daemon and its clients must agree whatever their environments hold.
	sum := sha256.Sum256([]byte(home))
	return fmt.Sprintf("/tmp/denote-%d/%x.sock", os.Getuid(), sum[:12])
}

// realPath resolves the symbolic links in as much of a path as exists.
func realPath(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		path = abs
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	if parent := filepath.Dir(path); parent != path {
		return filepath.Join(realPath(parent), filepath.Base(path))
	}
	return path
}

// connect dials the socket once. It refuses a socket that another user made, who could read what is sent.
func (c *Client) connect(ctx context.Context) (net.Conn, error) {
	if info, err := os.Stat(c.socket); err == nil {
		if stat, ok := info.Sys().(*syscall.Stat_t); ok && int(stat.Uid) != os.Getuid() {
			return nil, fmt.Errorf("the socket %s belongs to another user (uid %d)", c.socket, stat.Uid)
		}
	}
	var dialer net.Dialer
	conn, err := dialer.DialContext(ctx, "unix", c.socket)
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ECONNREFUSED) || errors.Is(err, syscall.ENOTSOCK) {
		return nil, &Error{
			Code:    ErrNotRunning.Code,
			Message: fmt.Sprintf("no daemon is running at %s: start one with `denote serve`", c.socket),
		}
	}
	return conn, err
}

func isAbsent(err error) bool { return errors.Is(err, ErrNotRunning) }
