package behavior

// Signal is what a wire carries.
type Signal uint8

// Error is a cut wire, a dead battery, or nothing heard yet.
const (
	No Signal = iota
	Yes
	Error
)

// String spells the signal as design files do.
func (s Signal) String() string {
	return [...]string{"no", "yes", "error"}[s]
}

// MarshalText gives String, for JSON.
func (s Signal) MarshalText() ([]byte, error) {
	return []byte(s.String()), nil
}
