// Package lattice is the banded search that every method shares.
//
// A point (i, j) says that the first i source and the first j target sentences have been
// used. A bead is a step from one point to a later one, and an alignment is a path from
// (0, 0) to (n, m). Scores are logarithms, higher is better, and they add along a path.
package lattice

// Point is a place between sentences: so many of each side lie before it.
type Point struct {
	Source, Target int
}

// Minus returns the point as counted from another.
func (p Point) Minus(corner Point) Point {
	return Point{p.Source - corner.Source, p.Target - corner.Target}
}

// Band is the set of points that a search may visit: for each source position,
// a range of target positions. It always holds a path from (0, 0) to its End.
type Band struct {
	first, last []int32
	// offset[i] is the number of points in the rows before i.
	offset []int
}

// Full returns the band of all points up to end.
func Full(end Point) Band { return Boxes(end, []Box{{To: end}}) }

// Box is the rectangle of points between two corners.
type Box struct {
	From, To Point
}

// Grown returns the box with a margin on every side.
func (b Box) Grown(margin int) Box {
	return Box{
		Point{b.From.Source - margin, b.From.Target - margin},
		Point{b.To.Source + margin, b.To.Target + margin},
	}
}

// Boxes returns the smallest band up to end that holds the boxes, as far as they lie within it.
func Boxes(end Point, boxes []Box) Band {
	band := emptyBand(end)
	for _, box := range boxes {
		band.add(box, end)
	}
	return band.closed(end)
}

// Around returns the band of points within radius of the line from (0, 0) through the
// guide's points to end. The guide must not go backwards.
func Around(end Point, guide []Point, radius int) Band {
	band := emptyBand(end)
	from := Point{}
	for k := 0; k <= len(guide); k++ {
		to := end
		if k < len(guide) {
			to = guide[k]
		}
		band.addLine(from, to, radius, end)
		from = to
	}
	return band.closed(end)
}

// Tube returns the band about a path, given as the points where its steps end. Each step's
// rectangle has a margin of its own.
func Tube(end Point, guide []Point, margin func(step int) int) Band {
	band := emptyBand(end)
	from := Point{}
	for k, to := range guide {
		band.add(Box{from, to}.Grown(margin(k)), end)
		from = to
	}
	return band.closed(end)
}

// Diagonal returns the band within radius of the points at which equal shares of the two
// texts' lengths have been used.
func Diagonal[L int | int32 | float32 | float64](source, target []L, radius int) Band {
	var sourceTotal, targetTotal float64
	// Each sentence counts for one more than its length, so that no total is zero.
	for _, length := range source {
		sourceTotal += float64(length) + 1
	}
	for _, length := range target {
		targetTotal += float64(length) + 1
	}
	guide := make([]Point, 0, len(source))
	var sourceUsed, targetUsed float64
	j := 0
	for i, length := range source {
		sourceUsed += float64(length) + 1
		for j < len(target) && (targetUsed+float64(target[j])/2)/targetTotal < sourceUsed/sourceTotal {
			targetUsed += float64(target[j]) + 1
			j++
		}
		guide = append(guide, Point{i + 1, j})
	}
	return Around(Point{len(source), len(target)}, guide, radius)
}

// End returns the last point of every path.
func (b Band) End() Point { return Point{len(b.first) - 1, int(b.last[len(b.last)-1])} }

// Row returns the first and the last target position at a source position.
func (b Band) Row(source int) (first, last int) { return int(b.first[source]), int(b.last[source]) }

// Size returns the number of points.
func (b Band) Size() int { return b.offset[len(b.first)] }

// Contains reports whether the point is in the band.
func (b Band) Contains(p Point) bool {
	return p.Source >= 0 && p.Source < len(b.first) &&
		p.Target >= int(b.first[p.Source]) && p.Target <= int(b.last[p.Source])
}

// Crowds reports whether the band's edge runs next to a point, where the texts do not end.
func (b Band) Crowds(p Point) bool {
	end := b.End()
	return !b.Contains(Point{min(p.Source+1, end.Source), max(p.Target-1, 0)}) ||
		!b.Contains(Point{max(p.Source-1, 0), min(p.Target+1, end.Target)})
}

// Index numbers the band's points from 0, row by row. The point must be in the band.
func (b Band) Index(p Point) int { return b.offset[p.Source] + p.Target - int(b.first[p.Source]) }

// Union returns the smallest band that holds this one and the boxes.
func (b Band) Union(boxes []Box) Band {
	end := b.End()
	union := emptyBand(end)
	copy(union.first, b.first)
	copy(union.last, b.last)
	for _, box := range boxes {
		union.add(box, end)
	}
	return union.closed(end)
}

func emptyBand(end Point) Band {
	band := Band{first: make([]int32, end.Source+1), last: make([]int32, end.Source+1)}
	for i := range band.first {
		band.first[i] = int32(end.Target)
	}
	return band
}

func (b Band) add(box Box, end Point) {
	first := int32(min(max(box.From.Target, 0), end.Target))
	last := int32(min(max(box.To.Target, 0), end.Target))
	for i := max(box.From.Source, 0); i <= min(box.To.Source, end.Source); i++ {
		b.first[i] = min(b.first[i], first)
		b.last[i] = max(b.last[i], last)
	}
}

// addLine adds a staircase of boxes. Wide bands take long strides, which keeps the work linear.
func (b Band) addLine(from, to Point, radius int, end Point) {
	rows, columns := to.Source-from.Source, to.Target-from.Target
	stride := 1 + radius/8
	for row, at := 0, from; ; {
		row = min(row+stride, rows)
		next := to
		if row < rows {
			next = Point{from.Source + row, from.Target + columns*row/rows}
		}
		b.add(Box{at, next}.Grown(radius), end)
		if at = next; row == rows {
			return
		}
	}
}

// closed makes both edges of the band rise, and each row meet the next.
func (b Band) closed(end Point) Band {
	b.first[0], b.last[end.Source] = 0, int32(end.Target)
	for i := end.Source - 1; i >= 0; i-- {
		b.first[i] = min(b.first[i], b.first[i+1])
	}
	b.offset = make([]int, end.Source+2)
	for i := range b.first {
		if i > 0 {
			b.last[i] = max(b.last[i], b.last[i-1])
		}
		if i < end.Source {
			b.last[i] = max(b.last[i], b.first[i+1])
		}
		b.offset[i+1] = b.offset[i] + int(b.last[i]-b.first[i]) + 1
	}
	return b
}
