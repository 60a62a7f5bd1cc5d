package chart

import (
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgpdf"
)

// outlinedPDF draws letters as shapes. The PDF writer would embed a whole font in each figure,
// and only its Latin letters would work.
type outlinedPDF struct{ *vgpdf.Canvas }

func (c outlinedPDF) FillString(face font.Face, origin vg.Point, text string) {
	var buffer sfnt.Buffer
	var path vg.Path
	units := face.Face.UnitsPerEm()
	scale := face.Font.Size / vg.Length(units)
	for at, letter := range text {
		// A letter that the font lacks gets its placeholder, or nothing.
		index, _ := face.Face.GlyphIndex(&buffer, letter)
		segments, _ := face.Face.LoadGlyph(&buffer, index, fixed.Int26_6(units), nil)
		// Measuring up to the letter's end takes in the kerning before it.
		left := origin.X + face.Width(text[:at]+string(letter)) - face.Width(string(letter))
		trace(&path, segments, func(p fixed.Point26_6) vg.Point {
			return vg.Point{X: left + scale*vg.Length(p.X), Y: origin.Y - scale*vg.Length(p.Y)}
		})
	}
	if path != nil {
		c.Fill(path)
	}
}

// trace adds a letter's outline to a path.
func trace(path *vg.Path, segments sfnt.Segments, place func(fixed.Point26_6) vg.Point) {
	var last vg.Point
	for _, s := range segments {
		var end vg.Point
		switch s.Op {
		case sfnt.SegmentOpMoveTo:
			end = place(s.Args[0])
			path.Move(end)
		case sfnt.SegmentOpLineTo:
			end = place(s.Args[0])
			path.Line(end)
		case sfnt.SegmentOpQuadTo:
			// PDF has only cubic curves. Their control points lie two thirds of the way from each
			// end to the quadratic one.
			twice := place(s.Args[0]).Scale(2)
			end = place(s.Args[1])
			path.CubeTo(last.Add(twice).Scale(1.0/3), end.Add(twice).Scale(1.0/3), end)
		case sfnt.SegmentOpCubeTo:
			end = place(s.Args[2])
			path.CubeTo(place(s.Args[0]), place(s.Args[1]), end)
		}
		last = end
	}
}
