package api

import (
	"io"
	"net"
	"sync"
	"time"
)

// lingerTime is how long a client may go on sending after the server has had its last word.
const lingerTime = time.Second

// lingering makes connections close gently. Otherwise a client that is refused in the middle of an upload fails
// to write, and may never read why.
type lingering struct{ net.Listener }

func (l lingering) Accept() (net.Conn, error) {
	conn, err := l.Listener.Accept()
	if socket, ok := conn.(*net.UnixConn); ok {
		return &lingeringConn{UnixConn: socket}, err
	}
	return conn, err
}

type lingeringConn struct {
	*net.UnixConn
	closing sync.Once
}

// Close ends the server's side at once, and discards what arrives until the client closes its own.
// Any failure here only means that the client has gone already.
func (c *lingeringConn) Close() error {
	c.closing.Do(func() {
		_, _ = c.CloseWrite(), c.SetReadDeadline(time.Time{})
		hangUp := func() { _ = c.UnixConn.Close() }
		timer := time.AfterFunc(lingerTime, hangUp)
		go func() {
			_, _ = io.Copy(io.Discard, c.UnixConn)
			timer.Stop()
			hangUp()
		}()
	})
	return nil
}
