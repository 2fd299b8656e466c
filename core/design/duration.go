package design

import (
	"fmt"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"eblocks/core/behavior"
	"eblocks/core/diag"
	"eblocks/internal/jsonc"
	"eblocks/internal/report"
)

const (
	day = 24 * 60 * 60 * 1000
	// maxScenarioTime is far past the longest duration, so that a scenario can outlast a chain of the slowest timers.
	maxScenarioTime = 3650 * day
	longestDuration = 100 // characters
)

var timeUnits = []struct {
	length int64
	names  []string
}{
	{1, []string{"ms", "msec", "msecs", "millis", "millisecond", "milliseconds"}},
	{1000, []string{"s", "sec", "secs", "second", "seconds"}},
	{60_000, []string{"m", "min", "mins", "minute", "minutes"}},
	{3_600_000, []string{"h", "hr", "hrs", "hour", "hours"}},
	{day, []string{"d", "day", "days"}},
	{7 * day, []string{"w", "week", "weeks"}},
}

var unitLengths, unitNames = func() (lengths map[string]int64, names []string) {
	lengths = map[string]int64{}
	for _, unit := range timeUnits {
		for _, name := range unit.names {
			lengths[name], names = unit.length, append(names, name)
		}
	}
	return lengths, names
}()

var (
	// durationPart is a number, its unit, and what may stand before the next part: `1,5 min. and `.
	durationPart = regexp.MustCompile(`^(\d*[.,]?\d+) ?(\pL*)(?:\.?,? (?:and )?|\.$)?`)
	// thousands is a number whose comma could be a decimal mark or not.
	thousands = regexp.MustCompile(`^[-+]?[1-9]\d{0,2},\d{3}$`)
)

// durationError says why text is no duration, and what may have been meant.
type durationError struct {
	code, message string
	likely        []string
}

// parseDuration reads a time as design files spell it, such as "1m30s" or "1,5 s", into milliseconds.
// It checks no limit: a time too long to count gives the largest int64.
func parseDuration(text string) (int64, *durationError) {
	digits := len(text) - len(strings.TrimLeft(text, "0123456789"))
	if count, err := strconv.ParseInt(text[:digits], 10, 32); err == nil && unitLengths[text[digits:]] > 0 {
		return count * unitLengths[text[digits:]], nil // the usual spelling, of which scenarios have very many
	}
	plain := strings.Join(strings.Fields(strings.ToLower(norm.NFKC.String(text))), " ")
	if strings.HasPrefix(plain, "-") {
		return 0, &durationError{code: "duration-range", message: report.Name(text) + " is negative, which a time cannot be"}
	}
	total, previous := new(big.Rat), int64(math.MaxInt64)
	for rest := plain; rest != "" || plain == ""; {
		part := durationPart.FindStringSubmatch(rest)
		if part == nil || len(plain) > longestDuration {
			return 0, notADuration(text)
		}
		before := plain[:len(plain)-len(rest)]
		rest = rest[len(part[0]):]
		length := unitLengths[part[2]]
		if length == 0 || length >= previous || thousands.MatchString(part[1]) {
			return 0, explainPart(text, before, part[1], part[2], rest)
		}
		count, _ := new(big.Rat).SetString(strings.Replace(part[1], ",", ".", 1))
		total.Add(total, count.Mul(count, big.NewRat(length, 1)))
		previous = length
	}
	switch {
	case !total.IsInt():
		return 0, &durationError{code: "duration-range", message: report.Name(text) + " is not a whole number of milliseconds; the limit is steps of 1 ms"}
	case !total.Num().IsInt64():
		return math.MaxInt64, nil
	}
	return total.Num().Int64(), nil
}

func notADuration(text string) *durationError {
	return &durationError{code: "bad-duration", message: report.Name(text) + ` is not a time; write it like "500ms", "5s", "1m30s" or "2 hours"`}
}

func explainPart(text, before, count, unit, rest string) *durationError {
	e := notADuration(text)
	switch {
	case unit == "" && rest == "":
		e.code, e.likely = "missing-unit", []string{before + count + "s"}
		if before == "" && count != "0" {
			e.likely = append(e.likely, count+"ms", count+"m")
		} else if strings.Contains(before, "h") && !strings.Contains(before, "m") {
			e.likely = []string{before + count + "m"}
		}
		e.message = fmt.Sprintf("the time %s has no unit; write %s", report.Name(text), report.Names(e.likely, "or"))
	case unit != "" && unitLengths[unit] == 0:
		e.message = fmt.Sprintf("%s is not a unit of time; use ms, s, m, h or d", report.Name(unit))
		if near := diag.Nearest(unit, unitNames); near != "" {
			e.likely = []string{strings.TrimSpace(before + count + " " + near + " " + rest)}
			e.message = fmt.Sprintf("%s is not a unit of time; did you mean %q?", report.Name(unit), near)
		}
	case unit != "" && thousands.MatchString(count):
		for _, mark := range []string{"", "."} {
			e.likely = append(e.likely, before+strings.Replace(count, ",", mark, 1)+unit+rest)
		}
		e.message = fmt.Sprintf("the comma in %s can be read in two ways; write %s", report.Name(text), report.Names(e.likely, "or"))
	}
	return e
}

// duration reads a block's parameter.
func (r *reader) duration(n *jsonc.Node) (int64, bool) {
	ms, ok := r.time(n)
	if ok && (ms < 1 || ms > behavior.MaxDuration) {
		r.errorAt(n, "duration-range", "%s is past the limit for a duration, which is from 1 ms to %d days", report.Name(n.Text), behavior.MaxDuration/day)
		return 0, false
	}
	return ms, ok
}

// moment reads a time since the start of a scenario.
func (r *reader) moment(n *jsonc.Node) (int64, bool) {
	ms, ok := r.time(n)
	if ok && ms > maxScenarioTime {
		r.errorAt(n, "duration-range", "%s is past the limit for a scenario, which is %d days", report.Name(n.Text), maxScenarioTime/day)
		return 0, false
	}
	return ms, ok
}

func (r *reader) time(n *jsonc.Node) (int64, bool) {
	if !r.is(n, `a time such as "5s"`, jsonc.String, jsonc.Number) {
		return 0, false
	}
	ms, err := parseDuration(n.Text)
	if err != nil {
		r.offer(r.errorAt(n, err.code, "%s", err.message), err.likely...)
	}
	return ms, err == nil
}
