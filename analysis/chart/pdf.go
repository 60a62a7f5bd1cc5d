package chart

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"math"
	"slices"
	"time"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// pdfCanvas writes text as text, with just the letters that it uses embedded. Gonum's own PDF
// canvas embeds a whole font in each figure, and can write only its Latin letters.
//
// Shapes go to the page as PDF's own operators, whose origin is the lower left corner, as ours is.
type pdfCanvas struct {
	*fpdf.Fpdf
	width, height vg.Length
	// PDF would draw a line of no width as a hairline.
	linesAreHidden bool
}

func newPDF(width, height vg.Length) *pdfCanvas {
	size := fpdf.SizeType{Wd: width.Points(), Ht: height.Points()}
	document := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: size})
	c := &pdfCanvas{Fpdf: document, width: width, height: height}
	// The file would otherwise differ from one drawing to the next.
	epoch := time.Unix(0, 0).UTC()
	c.SetCreationDate(epoch)
	c.SetModificationDate(epoch)
	c.SetCatalogSort(true)
	// The writer may change the bytes of the font, and figures are drawn side by side.
	c.AddUTF8FontFromBytes("sans", "", slices.Clone(liberationsansregular.TTF))
	c.AddPage()
	c.SetFont("sans", "", 10)
	// This ends lines squarely, as the other formats do.
	c.operate("0 J")
	return c
}

// operate writes an operator after its operands.
func (c *pdfCanvas) operate(operator string, operands ...float64) {
	line := ""
	for _, operand := range operands {
		line += fmt.Sprintf("%.3f ", operand)
	}
	c.RawWriteStr(line + operator)
}

func (c *pdfCanvas) Size() (width, height vg.Length) { return c.width, c.height }

func (c *pdfCanvas) Push() { c.operate("q") }

func (c *pdfCanvas) Pop() { c.operate("Q") }

func (c *pdfCanvas) Translate(by vg.Point) {
	c.operate("cm", 1, 0, 0, 1, by.X.Points(), by.Y.Points())
}

func (c *pdfCanvas) Scale(x, y float64) { c.operate("cm", x, 0, 0, y, 0, 0) }

func (c *pdfCanvas) Rotate(angle float64) {
	sin, cos := math.Sincos(angle)
	c.operate("cm", cos, sin, -sin, cos, 0, 0)
}

func (c *pdfCanvas) SetLineWidth(width vg.Length) {
	c.linesAreHidden = width <= 0
	c.operate("w", width.Points())
}

func (c *pdfCanvas) SetLineDash(pattern []vg.Length, offset vg.Length) {
	c.operate(fmt.Sprintf("%.3f %.3f d", pattern, offset))
}

func (c *pdfCanvas) SetColor(colour color.Color) {
	if colour == nil {
		colour = color.Black
	}
	plain, _ := color.NRGBAModel.Convert(colour).(color.NRGBA)
	share := func(channel uint8) float64 { return float64(channel) / 255 }
	c.operate("rg", share(plain.R), share(plain.G), share(plain.B))
	c.operate("RG", share(plain.R), share(plain.G), share(plain.B))
	c.SetAlpha(share(plain.A), "Normal")
}

func (c *pdfCanvas) Stroke(path vg.Path) {
	if !c.linesAreHidden {
		c.paint(path, "S")
	}
}

func (c *pdfCanvas) Fill(path vg.Path) { c.paint(path, "f") }

func (c *pdfCanvas) paint(path vg.Path, operator string) {
	if len(path) == 0 {
		return
	}
	for _, part := range path {
		switch part.Type {
		case vg.MoveComp:
			c.operate("m", coordinates(part.Pos)...)
		case vg.LineComp:
			c.operate("l", coordinates(part.Pos)...)
		case vg.ArcComp:
			c.arc(part)
		case vg.CloseComp:
			c.operate("h")
		default:
			c.SetError(errors.New("a PDF figure cannot hold this kind of curve"))
		}
	}
	c.operate(operator)
}

func coordinates(points ...vg.Point) (all []float64) {
	for _, p := range points {
		all = append(all, p.X.Points(), p.Y.Points())
	}
	return all
}

// arc follows a circle by four cubic curves, as PDF has no arcs.
func (c *pdfCanvas) arc(part vg.PathComp) {
	const curves = 4
	step := part.Angle / curves
	// A control point lies on the tangent, at this multiple of the radius.
	reach := 4.0 / 3 * math.Tan(step/4)
	at := func(angle, alongTangent float64) vg.Point {
		sin, cos := math.Sincos(angle)
		x := vg.Length(cos - alongTangent*sin)
		y := vg.Length(sin + alongTangent*cos)
		return part.Pos.Add(vg.Point{X: x, Y: y}.Scale(part.Radius))
	}
	c.operate("l", coordinates(at(part.Start, 0))...)
	for i := range curves {
		from := part.Start + float64(i)*step
		to := from + step
		c.operate("c", coordinates(at(from, reach), at(to, -reach), at(to, 0))...)
	}
}

func (c *pdfCanvas) FillString(face font.Face, origin vg.Point, text string) {
	c.SetFontSize(face.Font.Size.Points())
	// The writer counts from the top.
	c.Text(origin.X.Points(), (c.height - origin.Y).Points(), text)
}

func (c *pdfCanvas) DrawImage(vg.Rectangle, image.Image) {
	c.SetError(errors.New("a PDF figure cannot hold an image"))
}

func (c *pdfCanvas) WriteTo(w io.Writer) (int64, error) {
	var file bytes.Buffer
	if err := c.Output(&file); err != nil {
		return 0, err
	}
	return file.WriteTo(w)
}
