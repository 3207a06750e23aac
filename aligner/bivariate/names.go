package bivariate

import "fmt"

// The settings that choose between two ways go by name, in flags and in a review's file.

func (m Measure) String() string   { return nameOf(m, "tokens", "characters") }
func (m MergeRule) String() string { return nameOf(m, "length", "count") }
func (r Range) String() string     { return nameOf(r, "wide", "narrow") }

// MarshalText returns the measure's name.
func (m Measure) MarshalText() ([]byte, error) { return []byte(m.String()), nil }

// MarshalText returns the rule's name.
func (m MergeRule) MarshalText() ([]byte, error) { return []byte(m.String()), nil }

// MarshalText returns the range's name.
func (r Range) MarshalText() ([]byte, error) { return []byte(r.String()), nil }

// UnmarshalText sets the measure from its name.
func (m *Measure) UnmarshalText(name []byte) error { return parse(m, "length measure", string(name)) }

// UnmarshalText sets the rule from its name, or from the paper's name for its step.
func (m *MergeRule) UnmarshalText(name []byte) error {
	switch string(name) {
	case "c":
		*m = ByLength
	case "c'", "c′":
		*m = ByCount
	default:
		return parse(m, "merge rule", string(name))
	}
	return nil
}

// UnmarshalText sets the range from its name.
func (r *Range) UnmarshalText(name []byte) error { return parse(r, "search range", string(name)) }

type twoWay interface {
	~uint8
	fmt.Stringer
}

func nameOf[T ~uint8](value T, usual, other string) string {
	if value == 1 {
		return other
	}
	return usual
}

func parse[T twoWay](value *T, setting, name string) error {
	for way := range T(2) {
		if way.String() == name {
			*value = way
			return nil
		}
	}
	return fmt.Errorf("unknown %s %q: use %s or %s", setting, name, T(0), T(1))
}
