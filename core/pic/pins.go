package pic

import (
	"slices"
	"strings"
)

// Pins is how one chip is wired.
type Pins struct {
	Inputs, Outputs []Pin // in the order of the Spec's ports
	Package         []Pin // all 18 legs, from leg 1
	// Crystal is set if the chip needs a 4 MHz crystal between the two legs of
	// that use, and 22 pF from each of them to ground.
	Crystal bool
	// Sleeps is set if the chip stops its clock while no timer runs.
	Sleeps bool
	// BrownOut is set if the chip holds itself in reset below about 4 V. It then
	// needs a supply of 4.5 to 5.5 V; otherwise 3 V will do.
	BrownOut bool
}

// Pin is one leg of the package.
type Pin struct {
	Name string // such as "RB4", or "VDD" and "VSS"
	Leg  int
	Use  Use
	Port // of an input or an output
	// Pull is where a resistor of Ohms must lead from this leg.
	Pull Pull
	Ohms int
}

// Use is what a leg is for.
type Use string

// The program drives an Unused leg low, so it needs nothing unless it has a Pull.
const (
	Unused  Use = "unused"
	Input   Use = "input"
	Output  Use = "output"
	Supply  Use = "supply"
	Ground  Use = "ground"
	Crystal Use = "crystal"
)

// Pull is the rail at the far end of a resistor.
type Pull string

// The rails.
const (
	NoPull   Pull = ""
	PullUp   Pull = "up"
	PullDown Pull = "down"
)

const (
	inputOnly = "RA5"
	openDrain = "RA4"

	// A weak pull wastes little of a battery. A firm one drives a load, or takes
	// the larger leakage of the programming pin.
	weakOhms = 100_000
	firmOhms = 10_000
)

var (
	legs = strings.Fields("RA2 RA3 RA4 RA5 VSS RB0 RB1 RB2 RB3 RB4 RB5 RB6 RB7 VDD RA6 RA7 RA0 RA1")
	// Only these can end sleep. They have weak pull-ups too, which packet inputs use.
	wakePins    = strings.Fields("RB4 RB5 RB6 RB7 RB0")
	inputOrder  = slices.Concat(wakePins, strings.Fields("RA5 RA4 RB1 RB2 RB3 RA7 RA6 RA3 RA2 RA1 RA0"))
	outputOrder = strings.Fields("RA0 RA1 RA2 RA3 RA6 RA7 RB3 RB2 RB1 RB0 RB7 RB6 RB5 RB4 RA4")
)

// AssignPins gives each port a pin. It gives nothing for a shape that Room refuses.
func AssignPins(spec Spec) Pins {
	if checkShape(spec.Wiring, spec.Chip, len(spec.Inputs), len(spec.Outputs)) != nil {
		return Pins{}
	}
	original := models[spec.Chip].original
	pins := Pins{Package: barePackage(), Crystal: original && !spec.levels(), Sleeps: spec.levels()}
	if pins.Crystal {
		pins.named("RA6").Use, pins.named("RA7").Use = Crystal, Crystal
	}
	for i, name := range outputPins(spec.Outputs) {
		pins.Outputs = append(pins.Outputs, pins.named(name).take(Output, spec.Outputs[i], spec.levels()))
	}
	free := slices.DeleteFunc(slices.Clone(inputOrder), func(name string) bool { return pins.named(name).Use != Unused })
	for i, port := range spec.Inputs {
		pins.Inputs = append(pins.Inputs, pins.named(free[i]).take(Input, port, spec.levels()))
		pins.Sleeps = pins.Sleeps && slices.Contains(wakePins, free[i])
	}
	if pin := pins.named(inputOnly); pin.Use == Unused {
		pin.Pull, pin.Ohms = PullDown, firmOhms
	}
	// The brown-out detector draws over a thousand times what a sleeping chip does.
	coil := slices.ContainsFunc(spec.Outputs, func(port Port) bool { return port.Coil })
	pins.BrownOut = !spec.levels() || !original && (coil || !pins.Sleeps)
	return pins
}

func barePackage() []Pin {
	pins := make([]Pin, len(legs))
	for i, name := range legs {
		pins[i] = Pin{Name: name, Leg: i + 1, Use: Unused}
		switch name {
		case "VDD":
			pins[i].Use = Supply
		case "VSS":
			pins[i].Use = Ground
		}
	}
	return pins
}

// outputPins leaves the open-drain pin for last, and then to an active-low
// output if there is one: its pull-up makes it high during reset.
func outputPins(outputs []Port) []string {
	names := slices.Clone(outputOrder[:len(outputs)])
	at, low := slices.Index(names, openDrain), slices.IndexFunc(outputs, func(port Port) bool { return port.ActiveLow })
	if at >= 0 && low >= 0 {
		names[at], names[low] = names[low], names[at]
	}
	return names
}

func (p *Pins) named(name string) *Pin {
	return &p.Package[slices.Index(legs, name)]
}

// take gives the pin a port. With levels, a resistor holds the wire at no
// while nothing drives it: an open switch, or a chip in reset.
func (p *Pin) take(use Use, port Port, levels bool) Pin {
	p.Use, p.Signal = use, port.Signal
	if !levels {
		return *p
	}
	p.Port = port
	switch {
	case use == Input && !port.Sensor:
	case use == Output && p.Name == openDrain:
		p.Pull, p.Ohms = PullUp, firmOhms
	case port.ActiveLow:
		p.Pull, p.Ohms = PullUp, weakOhms
	default:
		p.Pull, p.Ohms = PullDown, weakOhms
	}
	return *p
}

// YesDuringReset reports whether the pin is an output that no resistor can hold at no until the chip starts.
func (p Pin) YesDuringReset() bool {
	return p.Use == Output && p.Pull == PullUp && !p.ActiveLow
}

func (p Pin) bit() int {
	return int(p.Name[2] - '0')
}

// port is "A" or "B".
func (p Pin) port() string {
	return p.Name[1:2]
}
