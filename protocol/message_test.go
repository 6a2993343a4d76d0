package protocol

import (
	"bytes"
	"strings"
	"testing"
)

var signed = Connection{SignatureScheme: "hmac-sha256", Key: "secret"}

func request(c Connection, kind string) [][]byte {
	return newCodec(c).encode(nil, kind, []byte("{}"), map[string]string{"code": "1 < 2"})
}

// The second test case of RFC 4231, split over four frames.
func TestSignature(t *testing.T) {
	c := newCodec(Connection{SignatureScheme: "hmac-sha256", Key: "Jefe"})
	got := c.sign(bytes.SplitAfterN([]byte("what do ya want for nothing?"), []byte(" "), 4))
	if string(got) != "5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843" {
		t.Errorf("got %s", got)
	}
}

func TestDecodeChecksTheSignature(t *testing.T) {
	c := newCodec(signed)
	frames := request(signed, "execute_request")
	if msg, err := c.decode(frames); err != nil || msg.kind != "execute_request" || string(msg.content) != `{"code":"1 < 2"}` {
		t.Fatalf("got %q, %v", msg, err)
	}
	altered := request(signed, "execute_request")
	altered[5] = []byte("{}")
	for name, frames := range map[string][][]byte{
		"replayed": frames,
		"altered":  altered,
		"unsigned": request(Connection{}, "execute_request"),
		"short":    request(signed, "execute_request")[:5],
		"untyped":  request(signed, ""),
	} {
		if _, err := c.decode(frames); err == nil {
			t.Errorf("accepted a message that is %s", name)
		}
	}
	open, unsigned := newCodec(Connection{}), request(Connection{}, "execute_request")
	for range 2 {
		if _, err := open.decode(unsigned); err != nil {
			t.Errorf("with an empty key: %v", err)
		}
	}
}

const ports = `"shell_port": 1, "control_port": 2, "iopub_port": 3, "stdin_port": 4, "hb_port": 5`

func TestParseConnection(t *testing.T) {
	c, err := ParseConnection([]byte(`{` + ports + `, "key": "k", "kernel_name": "bezout"}`))
	if want := (Connection{"tcp", "127.0.0.1", 1, 2, 3, 4, 5, "hmac-sha256", "k"}); err != nil || c != want {
		t.Errorf("got %v, %v", c, err)
	}
	for text, want := range map[string]string{
		``:                                    "not valid JSON",
		`[]`:                                  "not a JSON object",
		`{}`:                                  "shell_port is missing",
		`{"hb_port": "5"}`:                    "hb_port cannot be a string",
		`{` + ports + `, "hb_port": 1}`:       "shell_port and hb_port are both 1",
		`{` + ports + `, "transport": "udp"}`: "tcp or ipc",
		`{` + ports + `, "curve_secretkey": "k"}`:                "CURVE",
		`{` + ports + `, "key": "k", "signature_scheme": "rot"}`: `"rot" is unknown`,
	} {
		if _, err := ParseConnection([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func FuzzParseConnection(f *testing.F) {
	f.Add([]byte(`{` + ports + `, "key": "k", "signature_scheme": "hmac-sha512"}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		if c, err := ParseConnection(data); err == nil {
			if _, err := newCodec(c).decode(request(c, "kernel_info_request")); err != nil {
				t.Errorf("%v refuses its own message: %v", c, err)
			}
		}
	})
}

func FuzzDecode(f *testing.F) {
	f.Add(bytes.Join(request(Connection{}, "execute_request"), []byte{0}))
	f.Fuzz(func(t *testing.T, data []byte) {
		frames := bytes.Split(data, []byte{0})
		if _, err := newCodec(signed).decode(frames); err == nil {
			t.Error("accepted a forged signature")
		}
		c := newCodec(Connection{})
		if msg, err := c.decode(frames); err == nil {
			if reply, err := c.decode(c.encode(msg.route, msg.kind, msg.header, struct{}{})); err != nil || reply.kind != msg.kind {
				t.Errorf("the reply reads as %q, %v", reply, err)
			}
		}
	})
}
