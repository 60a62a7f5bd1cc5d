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
	for at, letter := range text {
		// A letter that the font lacks gets its placeholder, or nothing.
		index, _ := face.Face.GlyphIndex(&buffer, letter)
		segments, _ := face.Face.LoadGlyph(&buffer, index, fixed.Int26_6(units), nil)
		left, scale := origin.X+face.Width(text[:at]+string(letter))-face.Width(string(letter)), face.Font.Size/vg.Length(units)
		point := func(p fixed.Point26_6) vg.Point {
			return vg.Point{X: left + scale*vg.Length(p.X), Y: origin.Y - scale*vg.Length(p.Y)}
		}
		var last vg.Point
		for _, s := range segments {
			end := point(s.Args[0])
			switch s.Op {
			case sfnt.SegmentOpMoveTo:
				path.Move(end)
			case sfnt.SegmentOpLineTo:
				path.Line(end)
			case sfnt.SegmentOpQuadTo:
				control := end.Scale(2)
				end = point(s.Args[1])
				path.CubeTo(last.Add(control).Scale(1.0/3), end.Add(control).Scale(1.0/3), end)
			default:
				path.CubeTo(end, point(s.Args[1]), point(s.Args[2]))
				end = point(s.Args[2])
			}
			last = end
		}
	}
	if path != nil {
		c.Fill(path)
	}
}
