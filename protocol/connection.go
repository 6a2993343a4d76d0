package protocol

import (
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A Connection is the content of a connection file: where to listen, and how to sign messages.
type Connection struct {
	Transport       string `json:"transport"` // "tcp" or "ipc"
	IP              string `json:"ip"`        // for ipc, the path to which "-PORT" is appended
	ShellPort       int    `json:"shell_port"`
	ControlPort     int    `json:"control_port"`
	IOPubPort       int    `json:"iopub_port"`
	StdinPort       int    `json:"stdin_port"`
	HeartbeatPort   int    `json:"hb_port"`
	SignatureScheme string `json:"signature_scheme"`
	Key             string `json:"key"` // empty turns signing off
}

// ParseConnection reads and checks the JSON of a connection file.
func ParseConnection(data []byte) (Connection, error) {
	file := struct {
		Connection
		CurvePublicKey string `json:"curve_publickey"`
		CurveSecretKey string `json:"curve_secretkey"`
	}{Connection: Connection{Transport: "tcp", IP: "127.0.0.1", SignatureScheme: "hmac-sha256"}}
	err := json.Unmarshal(data, &file)
	if e, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		if e.Field == "" {
			return Connection{}, errors.New("it is not a JSON object")
		}
		return Connection{}, fmt.Errorf("%s cannot be a %s", strings.TrimPrefix(e.Field, "Connection."), e.Value)
	}
	if err != nil {
		return Connection{}, fmt.Errorf("it is not valid JSON: %w", err)
	}
	if file.CurvePublicKey != "" || file.CurveSecretKey != "" {
		return Connection{}, errors.New("it asks for CURVE encryption, which this kernel does not offer; use the ipc transport")
	}
	return file.Connection, file.check()
}

func (c Connection) check() error {
	if c.Transport != "tcp" && c.Transport != "ipc" {
		return fmt.Errorf("transport is %q, but must be tcp or ipc", c.Transport)
	}
	if c.IP == "" {
		return errors.New("ip is empty")
	}
	if c.Key != "" && hashes[c.SignatureScheme] == nil {
		return fmt.Errorf("signature_scheme %q is unknown; use hmac-sha256", c.SignatureScheme)
	}
	names := []string{"shell_port", "control_port", "iopub_port", "stdin_port", "hb_port"}
	ports := []int{c.ShellPort, c.ControlPort, c.IOPubPort, c.StdinPort, c.HeartbeatPort}
	for i, port := range ports {
		if port < 1 || port > 65535 {
			return fmt.Errorf("%s is missing, or not between 1 and 65535", names[i])
		}
		if first := slices.Index(ports, port); first < i {
			return fmt.Errorf("%s and %s are both %d", names[first], names[i], port)
		}
	}
	return nil
}

func (c Connection) listen(port int) (net.Listener, error) {
	if c.Transport == "tcp" {
		host := strings.Trim(c.IP, "[]")
		if host == "*" {
			host = ""
		}
		return net.Listen("tcp", net.JoinHostPort(host, strconv.Itoa(port)))
	}
	path := c.IP + "-" + strconv.Itoa(port)
	removeStaleSocket(path)
	return net.Listen("unix", path)
}

// removeStaleSocket removes the file that a killed kernel left behind, which would block its restart.
func removeStaleSocket(path string) {
	if info, err := os.Lstat(path); err != nil || info.Mode()&os.ModeSocket == 0 {
		return
	}
	if conn, err := net.DialTimeout("unix", path, time.Second); err == nil {
		conn.Close()
		return
	}
	os.Remove(path)
}
