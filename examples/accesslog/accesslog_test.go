package accesslog_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lexshrink/lexshrink/examples/accesslog"
)

const log = `192.0.2.7 - guest [01/May/2024:09:30:00 +0200] "GET /a.png HTTP/1.1" 200 2326 "https://example.org/" "curl/8.5.0"
a line of something else
2001:db8::1 - - [01/May/2024:09:30:05 +0200] "\x16\x03\x01" 400 - "-" "say \"hi\""
`

func ExampleEntries() {
	for e, err := range accesslog.Entries(strings.NewReader(log)) {
		switch {
		case err != nil:
			fmt.Println(err)
		case e.Method.Start < 0:
			fmt.Println(e.Host.Text, "sent", e.Request.Text, "as", e.Agent.Text)
		default:
			fmt.Println(e.User.Text, "got", e.Size.Text, "bytes for", e.Target.Text, "at", e.Time.Text)
		}
	}
	// Output:
	// guest got 2326 bytes for /a.png at 01/May/2024:09:30:00 +0200
	// line 2 is not in the combined format
	// 2001:db8::1 sent \x16\x03\x01 as say \"hi\"
}

func TestCuttingAllocatesNothing(t *testing.T) {
	line, _, _ := strings.Cut(log, "\n")
	long := strings.Repeat(log, 10)
	allocations := testing.AllocsPerRun(100, func() {
		l := accesslog.NewLexer(long)
		inLog, _ := l.EntryGroups(l.Next())
		if alone, ok := accesslog.MatchEntry(line); !ok || alone != inLog || alone.Status.Text != "200" {
			t.Fatal("the line is cut in two ways")
		}
	})
	if allocations != 0 {
		t.Errorf("cutting a line allocates %v times", allocations)
	}
}
