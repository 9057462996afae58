package web

import (
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"strconv"
	"syscall"
)

// address is where the page is served. It is kept in a file that only the user can read, so that bookmarks last.
type address struct {
	Port  int    `json:"port"`
	Token string `json:"token"`
}

// tokenLength is that of rand.Text.
const tokenLength = 26

// place is a listener and the token that guards it.
type place struct {
	net.Listener
	token  string
	reused bool     // the token is that of an earlier run
	file   *os.File // locked while the page is served; nil if the address is not kept
}

func listenAt(port int) (net.Listener, error) {
	return net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(port)))
}

// listen takes the kept address, or else a new one. A second server at the same time gets one that is not kept.
func listen(o Options) (p place, err error) {
	if p.file, err = lockFile(o.AddressFile); err != nil {
		return p, err
	}
	var kept address
	if p.file == nil || o.NewAddress || json.NewDecoder(p.file).Decode(&kept) != nil || len(kept.Token) != tokenLength {
		kept = address{Token: rand.Text()}
	} else {
		p.reused = true
	}
	if o.Port != 0 {
		p.Listener, err = listenAt(o.Port)
	} else if p.Listener, err = listenAt(kept.Port); err != nil {
		// Whatever holds the port may have been sent the token by a bookmark.
		kept.Token, p.reused = rand.Text(), false
		p.Listener, err = listenAt(0)
	}
	if p.token = kept.Token; err == nil && p.file != nil {
		if err = keep(p.file, address{p.Addr().(*net.TCPAddr).Port, p.token}); err != nil {
			err = errors.Join(err, p.Close())
		}
	}
	if err != nil {
		p.release()
	}
	return p, err
}

func (p place) release() {
	if p.file != nil {
		_ = p.file.Close() // keep has synced it
	}
}

// lockFile opens and locks a file. It returns nil if there is no path, or another process has the lock.
func lockFile(path string) (*os.File, error) {
	if path == "" {
		return nil, nil
	}
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o600)
	if err != nil {
		return nil, err
	}
	if syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB) != nil {
		return nil, file.Close()
	}
	return file, nil
}

func keep(file *os.File, a address) error {
	_, err := file.Seek(0, io.SeekStart)
	if err = errors.Join(err, file.Truncate(0), json.NewEncoder(file).Encode(a), file.Sync()); err != nil {
		return fmt.Errorf("keeping the address: %w", err)
	}
	return nil
}
