package direct

// Each fast path must gain 5% on some workload, or save bytes. To show that, the benchmark
// builds the command once for each, with its name linked into switchedOff.

type fastPath string

// The names are also in bench/paths.go.
const (
	directCode     fastPath = "direct code"
	droppedSpace   fastPath = "dropped space"
	chains         fastPath = "chains"
	wordRuns       fastPath = "runs by words"
	spaceRuns      fastPath = "runs of spaces"
	lastBytes      fastPath = "last bytes"
	likelyWays     fastPath = "likely ways"
	anyText        fastPath = "any text"
	commonLetters  fastPath = "common letters"
	alphabetRanges fastPath = "alphabets"
	guardedLookup  fastPath = "guarded lookup"
	standInNames   fastPath = "names that stand in"
	lookupInPlace  fastPath = "lookup in place"
)

var switchedOff string

func (path fastPath) on() bool { return string(path) != switchedOff }
