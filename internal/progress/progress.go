// Package progress turns the frequent reports of a computation into one line of text that changes a few
// times a second.
package progress

import (
	"fmt"
	"strings"
	"sync"
	"time"

	"github.com/bezout-cas/bezout/algebra"
)

const (
	delay    = time.Second // shorter work shows nothing
	interval = 250 * time.Millisecond
	barWidth = 20
)

// A Meter follows one computation. Its methods are safe for concurrent use.
type Meter struct {
	start time.Time
	show  func(line string)

	showing sync.Mutex // held during show, which must not hold up Report
	timer   *time.Timer
	stopped bool

	mu     sync.Mutex
	latest algebra.Progress
}

// Start returns a meter that, after a second, begins to call show from another goroutine.
func Start(show func(line string)) *Meter {
	m := &Meter{start: time.Now(), show: show}
	m.showing.Lock()
	defer m.showing.Unlock()
	m.timer = time.AfterFunc(delay, m.tick)
	return m
}

// Report records how far the computation has come. It is cheap.
func (m *Meter) Report(p algebra.Progress) {
	m.mu.Lock()
	m.latest = p
	m.mu.Unlock()
}

// Stop ends the calls to show, and waits for one that is under way.
func (m *Meter) Stop() {
	m.showing.Lock()
	defer m.showing.Unlock()
	m.stopped = true
	m.timer.Stop()
}

func (m *Meter) tick() {
	m.showing.Lock()
	defer m.showing.Unlock()
	if m.stopped {
		return
	}
	m.mu.Lock()
	p := m.latest
	if p.Total > 0 && p.Done >= p.Total {
		m.latest = algebra.Progress{} // the time from here on belongs to other work
	}
	m.mu.Unlock()
	m.show(format(p, time.Since(m.start)))
	m.timer.Reset(interval)
}

func format(p algebra.Progress, elapsed time.Duration) string {
	line := p.Task
	if line == "" {
		line = "Running"
	}
	switch {
	case p.Total > 0:
		filled := int(barWidth * float64(min(max(p.Done, 0), p.Total)) / float64(p.Total))
		line += fmt.Sprintf("  %s%s %d/%d", strings.Repeat("█", filled), strings.Repeat("░", barWidth-filled), p.Done, p.Total)
	case p.Done > 0:
		line += fmt.Sprintf(": %d", p.Done)
	}
	return fmt.Sprintf("%s  (%v)", line, elapsed.Truncate(time.Second))
}
