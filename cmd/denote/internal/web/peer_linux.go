package web

import (
	"encoding/binary"
	"net/netip"
	"os"
	"syscall"
)

// isStranger reports whether the client of a loopback connection is known to be neither this user nor root.
func isStranger(server, client netip.AddrPort) bool {
	if s, ok := findSocket(client, server); ok && s.state != tcpListen {
		// A socket that its owner has closed has no inode, and seems to be root's.
		return s.inode == 0 || s.uid != 0 && int(s.uid) != os.Geteuid()
	}
	// The client has reset the connection, and only the listener is found; or it is outside this kernel, as under
	// WSL; or the kernel does not say.
	s, ok := findSocket(server, client)
	return ok && s.state != tcpEstablished
}

// From sock_diag(7).
const (
	sockDiagByFamily = 20
	tcpEstablished   = 1
	tcpListen        = 10
)

// socketID is struct inet_diag_sockid. Its ports and addresses are in network order.
type socketID struct {
	LocalPort, RemotePort [2]byte
	Local, Remote         [16]byte
	Interface             uint32
	Cookie                [2]uint32
}

type socketRequest struct {
	Header           syscall.NlMsghdr
	Family, Protocol uint8
	_                [2]uint8
	States           uint32
	ID               socketID
}

type socketReply struct {
	Header        syscall.NlMsghdr
	Family, State uint8
	_             [2]uint8
	ID            socketID
	_             [3]uint32
	UID, Inode    uint32
}

type socket struct {
	state      uint8
	uid, inode uint32
}

// findSocket asks the kernel for the TCP socket with these two ends, or else the one that listens at the first.
// Unlike a reading of /proc/net/tcp, it cannot miss one while others come and go.
func findSocket(local, remote netip.AddrPort) (socket, bool) {
	fd, err := syscall.Socket(syscall.AF_NETLINK, syscall.SOCK_DGRAM|syscall.SOCK_CLOEXEC, syscall.NETLINK_INET_DIAG)
	if err != nil {
		return socket{}, false
	}
	defer func() { _ = syscall.Close(fd) }() // nothing is buffered

	const anything = ^uint32(0)
	request := socketRequest{Family: syscall.AF_INET, Protocol: syscall.IPPROTO_TCP, States: anything}
	request.Header = syscall.NlMsghdr{Len: uint32(binary.Size(request)), Type: sockDiagByFamily, Flags: syscall.NLM_F_REQUEST}
	request.ID.Cookie = [2]uint32{anything, anything}
	binary.BigEndian.PutUint16(request.ID.LocalPort[:], local.Port())
	binary.BigEndian.PutUint16(request.ID.RemotePort[:], remote.Port())
	copy(request.ID.Local[:], local.Addr().Unmap().AsSlice())
	copy(request.ID.Remote[:], remote.Addr().Unmap().AsSlice())
	message, err := binary.Append(nil, binary.NativeEndian, request)
	if err != nil || syscall.Sendto(fd, message, 0, &syscall.SockaddrNetlink{Family: syscall.AF_NETLINK}) != nil {
		return socket{}, false
	}

	var reply socketReply
	buffer := make([]byte, os.Getpagesize())
	n, _, err := syscall.Recvfrom(fd, buffer, syscall.MSG_DONTWAIT) // the kernel has replied within Sendto
	if err == nil {
		_, err = binary.Decode(buffer[:n], binary.NativeEndian, &reply)
	}
	return socket{reply.State, reply.UID, reply.Inode}, err == nil && reply.Header.Type == sockDiagByFamily
}
