package tikz

import "math"

// A Point is a place in a diagram.
type Point struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
}

func (p Point) plus(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

func (p Point) minus(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

func (p Point) times(k float64) Point { return Point{k * p.X, k * p.Y} }

func (p Point) angle() float64 { return math.Atan2(p.Y, p.X) }

// turned is clockwise, since Y is downward.
func (p Point) turned(angle float64) Point {
	sin, cos := math.Sincos(angle)
	return Point{p.X*cos - p.Y*sin, p.X*sin + p.Y*cos}
}

func (p Point) unit() Point {
	if p == (Point{}) {
		return Point{0, 1}
	}
	return p.times(1 / math.Sqrt(p.X*p.X+p.Y*p.Y))
}
