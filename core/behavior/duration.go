package behavior

import (
	"strconv"
	"strings"
)

// MaxDuration is 24 days in milliseconds: the longest time that fits 31 bits.
const MaxDuration = 24 * 24 * 60 * 60 * 1000

type durationUnit struct {
	name   string
	length int64
}

var durationUnits = []durationUnit{{"d", 86_400_000}, {"h", 3_600_000}, {"m", 60_000}, {"s", 1000}, {"ms", 1}}

// FormatDuration spells milliseconds as both design files and behaviours read them, such as "1m30s".
func FormatDuration(ms int64) string {
	if ms == 0 {
		return "0s"
	}
	var out strings.Builder
	for _, unit := range durationUnits {
		if count := ms / unit.length; count > 0 {
			out.WriteString(strconv.FormatInt(count, 10) + unit.name)
			ms %= unit.length
		}
	}
	return out.String()
}
