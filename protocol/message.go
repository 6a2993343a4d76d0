package protocol

import (
	"bytes"
	"crypto/hmac"
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"hash"
	"slices"
	"sync"
	"time"

	"github.com/google/uuid"
)

// On the wire a message is a list of frames: any routing frames, the delimiter, the signature, then four
// of JSON (header, parent header, metadata, content), and any binary buffers, which this kernel ignores.
const delimiter = "<IDS|MSG>"

// replayWindow is the least number of recent signatures that are remembered, to refuse them a second time.
const replayWindow = 1 << 15

var hashes = map[string]func() hash.Hash{
	"hmac-md5":    md5.New,
	"hmac-sha1":   sha1.New,
	"hmac-sha224": sha256.New224,
	"hmac-sha256": sha256.New,
	"hmac-sha384": sha512.New384,
	"hmac-sha512": sha512.New,
}

// A message is a received message whose signature is good.
type message struct {
	route   [][]byte
	kind    string
	header  []byte // as received, to be sent back as the parent header
	content []byte
}

// A codec turns messages into signed frames and back. It is safe for concurrent use.
type codec struct {
	session string
	key     []byte
	hash    func() hash.Hash

	mu            sync.Mutex
	recent, older map[string]bool // signatures seen
}

func newCodec(c Connection) *codec {
	return &codec{session: uuid.NewString(), key: []byte(c.Key), hash: hashes[c.SignatureScheme], recent: map[string]bool{}}
}

func (c *codec) sign(parts [][]byte) []byte {
	if len(c.key) == 0 {
		return nil
	}
	mac := hmac.New(c.hash, c.key)
	for _, part := range parts {
		mac.Write(part)
	}
	return hex.AppendEncode(nil, mac.Sum(nil))
}

func (c *codec) verify(signature []byte, parts [][]byte) error {
	if len(c.key) == 0 {
		return nil
	}
	if !hmac.Equal(signature, c.sign(parts)) {
		return errors.New("wrong signature")
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.recent[string(signature)] || c.older[string(signature)] {
		return errors.New("signature seen before")
	}
	if len(c.recent) == replayWindow {
		c.older, c.recent = c.recent, map[string]bool{}
	}
	c.recent[string(signature)] = true
	return nil
}

func (c *codec) decode(frames [][]byte) (message, error) {
	at := slices.IndexFunc(frames, func(frame []byte) bool { return string(frame) == delimiter })
	if at < 0 || len(frames) < at+6 {
		return message{}, errors.New("frames are missing")
	}
	parts := frames[at+2 : at+6]
	if err := c.verify(frames[at+1], parts); err != nil {
		return message{}, err
	}
	var header struct {
		Kind string `json:"msg_type"`
	}
	if json.Unmarshal(parts[0], &header) != nil || header.Kind == "" {
		return message{}, errors.New("the header has no msg_type")
	}
	return message{route: frames[:at], kind: header.Kind, header: parts[0], content: parts[3]}, nil
}

// encode returns the frames of a new message. It panics if content has no JSON form.
func (c *codec) encode(route [][]byte, kind string, parent []byte, content any) [][]byte {
	header := map[string]string{
		"msg_id":   uuid.NewString(),
		"msg_type": kind,
		"session":  c.session,
		"username": "kernel",
		"date":     time.Now().UTC().Format("2006-01-02T15:04:05.000000Z"),
		"version":  Version,
	}
	parts := [][]byte{marshal(header), parent, []byte("{}"), marshal(content)}
	return slices.Concat(route, [][]byte{[]byte(delimiter), c.sign(parts)}, parts)
}

func marshal(value any) []byte {
	var buf bytes.Buffer
	enc := json.NewEncoder(&buf)
	enc.SetEscapeHTML(false)
	if err := enc.Encode(value); err != nil {
		panic(fmt.Errorf("protocol: %w", err))
	}
	return bytes.TrimSuffix(buf.Bytes(), []byte("\n"))
}
