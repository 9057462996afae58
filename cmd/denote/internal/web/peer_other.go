//go:build !linux

package web

import "net/netip"

// isStranger is false where the system does not say whose a TCP connection is.
func isStranger(_, _ netip.AddrPort) bool { return false }
