package chart

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color"
	"image/png"
	"io"
	"slices"

	"git.sr.ht/~sbinet/gg"
	xdraw "golang.org/x/image/draw"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
)

// compactPNG writes with a palette of the series' colours in many tints, at a third of the size.
type compactPNG struct{ *vgimg.Canvas }

func newPNG(width, height vg.Length) compactPNG {
	pixels := func(length vg.Length) int { return int(length.Dots(dotsPerInch) + 0.5) }
	picture := image.NewRGBA(image.Rect(0, 0, pixels(width), pixels(height)))
	// Gonum's own set-up copies the picture, and interpolates each letter, though none is scaled.
	pen := gg.NewContextForRGBA(picture)
	pen.SetInterpolator(xdraw.NearestNeighbor)
	pen.SetLineCapButt()
	pen.InvertY()
	return compactPNG{vgimg.NewWith(vgimg.UseImageWithContext(picture, pen), vgimg.UseDPI(dotsPerInch))}
}

// PNG returns a picture that is no plot, as a function paints it.
func PNG(width, height vg.Length, paint func(draw.Canvas)) ([]byte, error) {
	surface := newPNG(width, height)
	paint(draw.New(surface))
	var file bytes.Buffer
	_, err := surface.WriteTo(&file)
	return file.Bytes(), err
}

func tints() (palette color.Palette) {
	const steps = 24
	// Where two bands or lines cross, their colours mix.
	mixed := []color.NRGBA{{115, 136, 89, 255}, {0, 136, 146, 255}, {115, 158, 57, 255}}
	for _, c := range slices.Concat(colours, mixed) {
		for step := range steps + 1 {
			tint := func(channel uint8) uint8 { return uint8(255 - (255-int(channel))*step/steps) }
			palette = append(palette, color.RGBA{tint(c.R), tint(c.G), tint(c.B), 255})
		}
	}
	return palette
}

func (c compactPNG) WriteTo(w io.Writer) (int64, error) {
	source := c.Image().(*image.RGBA)
	indexed := image.NewPaletted(source.Bounds(), tints())
	// An image has few colours, and a search of the palette is slow. Most pixels are like the last.
	nearest := map[uint32]uint8{}
	var last uint32
	var index uint8
	for i := range indexed.Pix {
		channels := source.Pix[4*i:][:4]
		if pixel := binary.LittleEndian.Uint32(channels); pixel != last {
			if _, isKnown := nearest[pixel]; !isKnown {
				colour := color.RGBA{channels[0], channels[1], channels[2], channels[3]}
				nearest[pixel] = uint8(indexed.Palette.Index(colour))
			}
			last, index = pixel, nearest[pixel]
		}
		indexed.Pix[i] = index
	}
	var file bytes.Buffer
	// The default level takes three times as long, and saves only a tenth.
	encoder := png.Encoder{CompressionLevel: png.BestSpeed}
	if err := encoder.Encode(&file, indexed); err != nil {
		return 0, err
	}
	return file.WriteTo(w)
}
