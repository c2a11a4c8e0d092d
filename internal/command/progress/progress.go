// Package progress shows on a terminal what long work is at.
package progress

import (
	"fmt"
	"io"
	"sync"
	"time"
)

const (
	quietTime = 2 * time.Second
	tick      = 250 * time.Millisecond
)

// A Line is one line of a terminal that rewrites itself. A nil Line shows nothing.
type Line struct {
	out   io.Writer
	begun time.Time
	timer *time.Timer

	mu    sync.Mutex
	stage string // empty while there is nothing to show
	shown int    // characters on the screen
}

// New returns a line that starts to show once two seconds have passed.
func New(terminal io.Writer) *Line {
	l := &Line{out: terminal, begun: time.Now()}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.timer = time.AfterFunc(quietTime, l.draw)
	return l
}

func (l *Line) draw() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.timer == nil {
		return
	}
	if l.stage != "" {
		text := fmt.Sprintf("lexshrink: %s (%d s)", l.stage, time.Since(l.begun)/time.Second)
		fmt.Fprintf(l.out, "\r%-*s", l.shown, text)
		l.shown = max(l.shown, len(text))
	}
	l.timer.Reset(tick)
}

// Set names the work that begins now.
func (l *Line) Set(stage string) {
	if l != nil {
		l.mu.Lock()
		defer l.mu.Unlock()
		l.stage = stage
	}
}

// Clear wipes the line until the next Set, so that other text can be printed.
func (l *Line) Clear() {
	if l == nil {
		return
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.shown > 0 {
		fmt.Fprintf(l.out, "\r%*s\r", l.shown, "")
	}
	l.stage, l.shown = "", 0
}

// Stop wipes the line for good.
func (l *Line) Stop() {
	if l != nil {
		l.Clear()
		l.mu.Lock()
		defer l.mu.Unlock()
		l.timer.Stop()
		l.timer = nil
	}
}
