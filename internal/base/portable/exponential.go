package portable

import "math/rand/v2"

// Exponential draws a variate with the mean 1, by Marsaglia and Tsang's ziggurat method. It covers
// the density with layers of equal area, picks one, and picks a place in it. Nearly every place
// lies under the layer above, and so needs no look at the density.
func Exponential(random *rand.Rand) float64 {
	for {
		bits := random.Uint64()
		place, number := uint32(bits), uint8(bits>>32)
		picked := &layers[number]
		x := float64(place) * float64(picked.widthOfPlace)
		switch {
		case place < picked.coveredPlaces:
			return x
		case number == 0:
			return tailStart - Log(random.Float64())
		}
		top := layers[number-1].floor
		height := picked.floor + float32(float32(random.Float64())*(top-picked.floor))
		if height < float32(Exp(-x)) {
			return x
		}
	}
}

// layer is a rectangle of the ziggurat. Layer 0 is the base, with the tail. The others count from
// the top down.
type layer struct {
	coveredPlaces uint32
	widthOfPlace  float32
	// floor is the density at the layer's right end. Layer 0 has the top of layer 1 here.
	floor float32
}

// These two solve the equations of a ziggurat with 256 layers.
const (
	tailStart = 7.697117470131487
	layerArea = 3.949659822581572e-3
)

var layers = stackLayers()

func stackLayers() (all [256]layer) {
	const places = 1 << 32
	newLayer := func(width, widthAbove, floor float64) layer {
		return layer{uint32(widthAbove / width * places), float32(width / places), float32(floor)}
	}
	all[0] = newLayer(layerArea/Exp(-tailStart), tailStart, 1)
	width := tailStart
	for number := len(all) - 1; number > 0; number-- {
		floor := Exp(-width)
		widthAbove := max(0, -Log(floor+layerArea/width))
		all[number] = newLayer(width, widthAbove, floor)
		width = widthAbove
	}
	return all
}
