package web

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"os"
	"runtime"
	"slices"
	"strings"
)

// peerUser returns the id of the user whose socket sent r over loopback, or "" if that is unknown.
// Only Linux tells, in the tables that proc_net(5) describes.
func peerUser(r *http.Request) string {
	listener, isTCP := r.Context().Value(http.LocalAddrContextKey).(*net.TCPAddr)
	client, err := netip.ParseAddrPort(r.RemoteAddr)
	if runtime.GOOS != "linux" || !isTCP || err != nil {
		return ""
	}
	server := listener.AddrPort()
	// A table is read in pieces, and can skip a row while other sockets close.
	const tries = 3
	for range tries {
		if user := socketOwner("/proc/net/tcp", tableAddress(client, false), tableAddress(server, false)); user != "" {
			return user
		}
		if user := socketOwner("/proc/net/tcp6", tableAddress(client, true), tableAddress(server, true)); user != "" {
			return user
		}
	}
	return ""
}

// socketOwner returns the user of the open socket that has two addresses in a table, or "".
func socketOwner(table, local, remote string) string {
	const localColumn, remoteColumn, userColumn, inodeColumn = 1, 2, 7, 9
	file, err := os.Open(table)
	if err != nil {
		return ""
	}
	defer file.Close()
	for rows := bufio.NewScanner(file); rows.Scan(); {
		row := strings.Fields(rows.Text())
		isOpen := len(row) > inodeColumn && row[inodeColumn] != "0" // a closed one is listed as root's
		if isOpen && row[localColumn] == local && row[remoteColumn] == remote {
			return row[userColumn]
		}
	}
	return ""
}

// tableAddress spells an address as the tables do: in words of 32 bits, in the machine's byte order.
// A socket of IPv6 may have an address of IPv4, mapped.
func tableAddress(address netip.AddrPort, ipv6 bool) string {
	bytes := address.Addr().Unmap().AsSlice()
	if ipv6 {
		mapped := address.Addr().As16()
		bytes = mapped[:]
	}
	var text strings.Builder
	for word := range slices.Chunk(bytes, 4) {
		fmt.Fprintf(&text, "%08X", binary.NativeEndian.Uint32(word))
	}
	return fmt.Sprintf("%s:%04X", text.String(), address.Port())
}
