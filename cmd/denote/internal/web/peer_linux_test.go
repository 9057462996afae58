package web

import (
	"net"
	"net/netip"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func needsSocketOwners(t *testing.T, listener netip.AddrPort) {
	if _, ok := findSocket(listener, listener); !ok {
		t.Skip("this kernel does not say whose a socket is")
	}
}

func TestAClientThatHasGoneIsAStranger(t *testing.T) {
	listener, err := listenAt(0)
	must(t, err)
	defer func() { must(t, listener.Close()) }()
	server := netip.MustParseAddrPort(listener.Addr().String())
	needsSocketOwners(t, server)
	for name, linger := range map[string]int{"closed": -1, "reset": 0} {
		connection, err := net.DialTCP("tcp", nil, net.TCPAddrFromAddrPort(server))
		must(t, err)
		client := netip.MustParseAddrPort(connection.LocalAddr().String())
		if isStranger(server, client) {
			t.Error("this user is a stranger")
		}
		must(t, connection.SetLinger(linger))
		must(t, connection.Close())
		if !isStranger(server, client) {
			t.Errorf("a connection that was %s is trusted", name)
		}
	}
}

func TestAKeptAddressServesOnlyItsUser(t *testing.T) {
	if _, err := exec.LookPath("curl"); err != nil || os.Geteuid() != 0 {
		t.Skip("needs curl, and root to run it as another user")
	}
	o := Options{AddressFile: filepath.Join(t.TempDir(), "address")}
	for _, run := range []struct{ name, want string }{{"new", "<title>Denote"}, {"kept", "--new-address"}} {
		t.Run(run.name, func(t *testing.T) {
			address := startWith(t, new(fakeDaemon), o)
			needsSocketOwners(t, netip.MustParseAddrPort(parse(t, address).Host))
			const nobody = 65534
			curl := exec.Command("curl", "-qs", "--noproxy", "*", address)
			curl.Dir, curl.SysProcAttr = "/", &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: nobody, Gid: nobody}}
			if out, err := curl.Output(); err != nil || !strings.Contains(string(out), run.want) {
				t.Errorf("another user got %.200q, %v", out, err)
			}
			if got := send(t, "GET", address, "", "", ""); got.status != 200 {
				t.Errorf("this user got %d", got.status)
			}
		})
	}
}
