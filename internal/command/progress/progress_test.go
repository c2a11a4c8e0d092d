package progress

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestShowsOnlyLongWork(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var screen strings.Builder
		l := New(&screen)
		after := func(d time.Duration, want string) {
			t.Helper()
			time.Sleep(d)
			synctest.Wait()
			l.mu.Lock()
			defer l.mu.Unlock()
			if screen.String() != want {
				t.Errorf("got %q; want %q", screen.String(), want)
			}
			screen.Reset()
		}
		l.Set("reading")
		after(quietTime-1, "")
		after(1, "\rlexshrink: reading (2 s)")
		l.Set("done")
		after(tick, "\rlexshrink: done (2 s)   ")
		l.Stop()
		after(time.Minute, "\r"+strings.Repeat(" ", 24)+"\r")
	})
}
