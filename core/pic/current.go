package pic

// Current is what one or more chips draw, in microamperes.
type Current struct {
	Idle float64 // while no input changes and no timer runs
	Busy float64 // while a timer runs
}

// Typical figures of the PIC16F628A's data sheet, at 5 V and 25 °C.
const (
	awakeMicroamps    = 895
	asleepMicroamps   = 0.02
	brownOutMicroamps = 30
)

// Current estimates what the chip draws.
func (p Pins) Current() Current {
	current := Current{awakeMicroamps, awakeMicroamps}
	if p.Sleeps {
		current.Idle = asleepMicroamps
	}
	if p.BrownOut {
		current = current.Plus(Current{brownOutMicroamps, brownOutMicroamps})
	}
	return current
}

// Plus is the current of both together.
func (c Current) Plus(other Current) Current {
	return Current{c.Idle + other.Idle, c.Busy + other.Busy}
}
