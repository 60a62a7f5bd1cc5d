package problem

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/twopath/twopath/internal/testkit/saved"
)

// sample is a network with its demands, and what they must be read as.
type sample struct {
	source           Source
	network, demands string
	want             string
}

const (
	// square has the sides 3 and 4, and so the diagonal 5.
	square     = "(1, 2)=3 (1, 3)=5 (1, 4)=4 (2, 3)=4 (2, 4)=5 (3, 4)=3 (1, 3)"
	squareRows = "0,3,5,4\n3,0,4,5\n5,4,0,3\n4,5,3,0\n"
	pair       = "1,3\n"
	chain      = "from,to,cost\nA,B,1\nB,C,2\nC,D,4\n"
	chainEdges = "(A, B)=1 (B, C)=2 (C, D)=4 "
	trio       = "(A, B)=1 (A, C)=9.5 (B, C)=2 (A, C)"

	sndlibText = `?SNDlib native format; type: network; version: 1.0
NODES (
  A ( 10.0 50.0 )
  B ( 11.0 50.5 )
  C ( 12.0 50.0 )
)
LINKS (
  L1 ( A B ) 0.00 0.00 7.00 1.00 ( 10.00 30.00 )
  L2 ( B C ) 0.00 0.00 7.00 0.00 ( 10.00 2.00 40.00 6.00 )
  L3 ( A C ) 0.00 0.00 7.00 9.50 ( )
)
DEMANDS (
  D1 ( A C ) 1 12.00 UNLIMITED
  D2 ( A B ) 1 0.00 UNLIMITED
)
ADMISSIBLE_PATHS (
  D1 (
    P ( L1 L2 )
  )
)
`
	sndlibXML = `<?xml version="1.0" encoding="ISO-8859-1"?>
<network xmlns="http://sndlib.zib.de/network"><networkStructure>
<nodes><node id="A"/><node id="B"/><node id="C"/></nodes>
<links>
<link><source>A</source><target>B</target><setupCost>1</setupCost></link>
<link><source>B</source><target>C</target><additionalModules>
<addModule><cost>2</cost></addModule><addModule><cost>6</cost></addModule></additionalModules></link>
<link><source>A</source><target>C</target><setupCost>9.5</setupCost></link>
</links></networkStructure>
<demands><demand><source>A</source><target>C</target><demandValue>3</demandValue></demand></demands>
</network>
`
	tntpNet = "<NUMBER OF NODES> 3\n<NUMBER OF LINKS> 3\n<END OF METADATA>\n" +
		"~\tInit node\tTerm node\tCapacity\tLength\tFree Flow Time\t;\n" +
		"\t1\t2\t900\t1.5\t7\t;\n\t2\t1\t900\t2.5\t7\t;\n\t2\t3\t900\t4\t8\t;\n"
	tntpTrips = "<NUMBER OF ZONES> 3\n<END OF METADATA>\nOrigin 1\n1 : 0.0; 2 : 0.0; 3 : 5.5;\n" +
		"Origin 3\n2 : 1.0;\n"
	tntpWithZone = "<NUMBER OF NODES> 3\n<FIRST THRU NODE> 2\n<END OF METADATA>\n" +
		"1 2 900 1 ;\n1 3 900 1 ;\n2 3 900 7 ;\n"
)

func tsplib(kind, section string) string {
	return "NAME : own\nCOMMENT : a \"square\nDIMENSION: 4\nEDGE_WEIGHT_TYPE : " + kind + "\n" + section + "EOF\n"
}

func explicit(format, weights string) sample {
	section := "EDGE_WEIGHT_FORMAT: " + format + "\nEDGE_WEIGHT_SECTION\n" + weights + "\n"
	return sample{Source{}, tsplib("EXPLICIT", section), pair, square}
}

func edgeData(format, edges string) string {
	return "EDGE_DATA_FORMAT: " + format + "\nEDGE_DATA_SECTION\n" + edges + "\n"
}

const corners = "NODE_COORD_SECTION\n1 0 0\n2 3.0 0\n4 0 -4\n3 3 -4e0\n"

var samples = map[string]sample{
	"SNDlib":     {Source{}, sndlibText, "", trio},
	"SNDlib XML": {Source{}, sndlibXML, "", trio},
	"SNDlib's routing costs": {Source{CostColumn: "routing cost"}, sndlibText, "",
		"(A, B)=7 (A, C)=7 (B, C)=7 (A, C)"},
	"SNDlib's demands alone": {Source{}, chain, sndlibText, chainEdges + "(A, C)"},
	"TNTP": {Source{CostColumn: "length", Asymmetric: "max"}, tntpNet, tntpTrips,
		"(1, 2)=2.5 (2, 3)=4 (1, 3) (3, 2)"},
	"TNTP's times": {Source{CostColumn: "free_flow_time", Top: 1, Complete: true}, tntpNet, tntpTrips,
		"(1, 2)=7 (1, 3)=15 (2, 3)=8 (1, 3)"},
	"SNDlib XML with a free link": {Source{}, strings.Replace(sndlibXML, "<setupCost>1</setupCost>", "", 1), "",
		"(A, B)=0 (A, C)=9.5 (B, C)=2 (A, C)"},
	"TNTP's own node numbers": {Source{CostColumn: "4"},
		"<NUMBER OF NODES> 3\n<END OF METADATA>\n10 700 900 1 ;\n700 20 900 2 ;\n", "10,20\n",
		"(10, 700)=1 (20, 700)=2 (10, 20)"},
	// The way from 2 to 3 over the zone 1 would cost 2.
	"TNTP's zones": {Source{CostColumn: "4", Complete: true}, tntpWithZone, "2,3\n",
		"(1, 2)=1 (1, 3)=1 (2, 3)=7 (2, 3)"},
	"EDGE_LIST": {Source{}, tsplib("EUC_2D", corners+edgeData("EDGE_LIST", "1 2\n3 2\n-1")), pair,
		"(1, 2)=3 (2, 3)=4 (1, 3)"},
	"ADJ_LIST": {Source{}, tsplib("EUC_2D", edgeData("ADJ_LIST", "2 1 3 -1\n4 1 -1\n-1")+corners), pair,
		"(1, 2)=3 (1, 4)=4 (2, 3)=4 (1, 3)"},
	"keys after the weights": {Source{},
		"EDGE_WEIGHT_SECTION\n3 5 4 4 5 3\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\n",
		pair, square},
	"EUC_2D":         {Source{}, tsplib("EUC_2D", corners), pair, square},
	"FULL_MATRIX":    explicit("FULL_MATRIX", "99 3 5 4 3 99\n4 5 5 4 99 3 4 5 3 99"),
	"UPPER_ROW":      explicit("UPPER_ROW", "3 5 4\n4 5\n3"),
	"LOWER_ROW":      explicit("LOWER_ROW", "3 5 4 4 5 3"),
	"UPPER_DIAG_ROW": explicit("UPPER_DIAG_ROW", "0 3 5 4 0 4 5 0 3 0"),
	"LOWER_DIAG_ROW": explicit("LOWER_DIAG_ROW", "0 3 0 5 4 0 4 5 3 0"),
	"UPPER_COL":      explicit("UPPER_COL", "3 5 4 4 5 3"),
	"LOWER_DIAG_COL": explicit("LOWER_DIAG_COL", "0 3 5 4 0 4 5 0 3 0"),

	"matrix":                {Source{}, squareRows, pair, square},
	"matrix after a count":  {Source{}, "4\n" + strings.ReplaceAll(squareRows, ",", " "), pair, square},
	"empty diagonal":        {Source{}, ",3,5,4\n3,,4,5\n5,4,,3\n4,5,3,\n", pair, square},
	"lower triangle":        {Source{}, "0\n3,0\n5,4,0\n4,5,3,0\n", pair, square},
	"upper triangle, zeros": {Source{}, "0,3,5,4\n0,0,4,5\n0,0,0,3\n0,0,0,0\n", pair, square},
	"three by three":        {Source{}, "0,1,9\n1,0,2\n9,2,0\n", pair, "(1, 2)=1 (1, 3)=9 (2, 3)=2 (1, 3)"},
	"three edges":           {Source{}, "0,1,9\n1,2,2\n2,0,4\n", "0,2\n", "(0, 1)=9 (0, 2)=4 (1, 2)=2 (0, 2)"},
	"labels":                {Source{}, ",A,B,C\nA,0,1,9.5\nB,1,0,2\nC,9.5,2,0\n", "A,C\n", trio},
	"labels out of order":   {Source{}, "km,C,A,B\nA,9.5,-,1\nB,2,1,-\nC,-,9.5,2\n", "A,C\n", trio},
	"labels of R's":         {Source{}, "V1,V2,V3\nA,0,1,9.5\nB,1,0,2\nC,9.5,2,0\n", "A,C\n", trio},
	"labels above":          {Source{}, "A,B,C\n0,1,9.5\n1,0,2\n9.5,2,0\n", "A,C\n", trio},
	"labels like a header": {Source{}, ",s,t,u\ns,0,1,NA\nt,1,0,2\nu,NA,2,0\n", "source,target\ns,u\n",
		"(s, t)=1 (t, u)=2 (s, u)"},
	"zeros as no edge": {Source{Zeros: "absent"}, "0,1,0\n1,0,2\n0,2,0\n", pair, "(1, 2)=1 (2, 3)=2 (1, 3)"},

	"sites":             {Source{}, "y,x\n0,0\n0,3\n-4,3\n-4,0\n", pair, square},
	"sites by their ID": {Source{}, "id,name,x,y\n7,A,0,0\n8,B,1,1\n", "7,8\n", "(A, B)=1.414213562 (A, B)"},
	"sites on the globe": {Source{}, "city,lat,lon\nPole,90,0\nEquator,0,-30\n", "Pole,Equator\n",
		"(Pole, Equator)=10007.5434 (Pole, Equator)"},
	"edges that say where they lie": {Source{}, "site_a,site_b,cost,lat,lon\nA,B,1,10,10\nB,C,2,11,11\nA,C,9.5,12,10\n", "A,C\n", trio},
	"such edges with a name":        {Source{}, "name,end1,end2,km,x,y\nL1,A,B,1,0,0\nL2,B,C,2,1,1\nL3,A,C,9.5,2,0\n", "A,C\n", trio},
	"sites with two addresses":      {Source{}, "name,address1,address2,people,x,y\nA,Quay,Old,5,0,0\nB,Mill,New,6,3,4\n", "A,B\n", "(A, B)=5 (A, B)"},
	"sites when told so":            {Source{Format: "sites"}, "x,y,cost\n0,0,7\n3,4,7\n", "1,2\n", "(1, 2)=5 (1, 2)"},
	"edges when told so":            {Source{Format: "edges"}, "0,1,4\n2,0,3\n1,2,0\n", "0,2\n", "(0, 1)=4 (0, 2)=3 (1, 2)=0 (0, 2)"},
	"a matrix when told so":         {Source{Format: "matrix"}, "7,1,9\n1,7,2\n9,2,7\n", pair, "(1, 2)=1 (1, 3)=9 (2, 3)=2 (1, 3)"},
	"rows of totals":                {Source{}, "from,to,cost\nA,B,1\nB,C,2\nA,C,9.5\nTotal,,12.5\n", "from,to,volume\nA,C,3\nSum,,3\n", trio},
	"a node called Total":           {Source{}, "A,B,1\nTotal,B,2\n", "A,Total\n", "(A, B)=1 (B, Total)=2 (A, Total)"},
	"a quote within a name":         {Source{}, "from,to,cost\n5\" pipe,B,1\n", "B,5\" pipe\n", "(5\" pipe, B)=1 (B, 5\" pipe)"},
	"edges x and y":                 {Source{}, "x,y,cost\nA,B,1\nB,C,2\nA,C,9.5\n", "A,C\n", "(A, B)=1 (A, C)=9.5 (B, C)=2 (A, C)"},

	"volumes":            {Source{}, chain, "from,to,volume\nC,D,0\nA,C,0\nC,A,5\n", chainEdges + "(C, A)"},
	"volumes, no header": {Source{Top: 1}, chain, "A,B,3\nA,C,2\nC,A,2\n", chainEdges + "(A, C)"},
	"a priority of 0":    {Source{}, chain, "from,to,priority\nA,C,0\n", chainEdges + "(A, C)"},
	"volumes as a matrix": {Source{}, chain, ",A,B,C,D\nA,0,0,1,0\nB,0,0,0,0\nC,0,0,0,0\nD,0,2,0,0\n",
		chainEdges + "(A, C) (D, B)"},
	"some origins": {Source{}, chain, "od,C,D\nA,1,0\nB,0,2\n", chainEdges + "(A, C) (B, D)"},
	"volumes without labels": {Source{}, "from,to,cost\n3,4,3\n1,4,4\n2,1,3\n",
		"0 0 7 0\n0 0 0 0\n0 0 0 0\n0 0 0 0\n", "(3, 4)=3 (4, 1)=4 (1, 2)=3 (1, 3)"},
	"row numbers of R's": {Source{}, squareRows, "\"\",\"V1\",\"V2\"\n\"1\",1,3\n", square},
	"pandas' row numbers": {Source{}, "from,to,cost\n0,1,1\n1,2,2\n2,3,4\n", ",0,1\n0,1,3\n1,0,2\n",
		"(0, 1)=1 (1, 2)=2 (2, 3)=4 (1, 3) (0, 2)"},
	"NumPy's labels":         {Source{}, squareRows, "1.000e+00 3.000e+00\n", square},
	"a gap in the corner":    {Source{}, "NA" + squareRows[1:], pair, square},
	"numbered rows":          {Source{}, squareRows, "nr,von,nach\n2,1,3\n", square},
	"float labels":           {Source{}, "from,to,cost\n1,2.0,1\n2,3.0,2\n", "1.0,3\n", "(1, 2.0)=1 (2.0, 3.0)=2 (1, 3.0)"},
	"money":                  {Source{}, "site_b,km,site_a,euros\nB,6,A,1\nC,5,B,2\nC,7,A,9.5\n", "A,C\n", trio},
	"a column by name":       {Source{CostColumn: "km"}, "from,to,cost,km (road)\nA,B,7,1\nB,C,7,2\nA,C,7,9.5\n", "A,C\n", trio},
	"a column by number":     {Source{CostColumn: "4"}, "A,B,7,1\nB,C,7,2\nA,C,7,9.5\n", "A,C\n", trio},
	"length beside capacity": {Source{}, ",from,to,capacity,length\n0,A,B,50,1\n1,B,C,50,2\n2,A,C,50,9.5\n", "A,C\n", trio},
	"all pairs":              {Source{Demands: AllPairs}, "A,B,1\nB,C,2\n", "", "(A, B)=1 (B, C)=2 (A, B) (A, C) (B, C)"},
	"asymmetric, then complete": {Source{Asymmetric: "min", Complete: true},
		"A,B,5\nB,A,1\nB,C,2\nA,C,9\nD,E,0\n", "A,C\n", "(A, B)=1 (A, C)=3 (B, C)=2 (D, E)=0 (A, C)"},
}

func TestReadsEachFormat(t *testing.T) {
	for name, s := range samples {
		in, err := parseWith(s.source, []byte(s.network), []byte(s.demands))
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := describe(in); got != s.want {
			t.Errorf("%s: %s, from %s", name, got, in.Reading())
		}
	}
}

func TestReadsEachFormatHoweverSaved(t *testing.T) {
	for name, s := range samples {
		for way, save := range saved.Ways {
			pointsInNames := name == "float labels" || name == "NumPy's labels"
			changesNames := way == "upper-case header" || pointsInNames && way == "semicolons"
			breaksXML := strings.HasPrefix(name, "SNDlib XML") && (way == "title" || way == "comments")
			if changesNames || breaksXML {
				continue
			}
			demands := []byte(nil)
			if s.demands != "" {
				demands = save(s.demands)
			}
			in, err := parseWith(s.source, save(s.network), demands)
			if err != nil {
				t.Errorf("%s with %s: %v", name, way, err)
			} else if got := describe(in); got != s.want {
				t.Errorf("%s with %s: %s", name, way, got)
			}
		}
	}
}

// The distances were worked out from TSPLIB's definitions, apart from the reader.
func TestTSPLIBRoundsEachTypeItsOwnWay(t *testing.T) {
	for kind, want := range map[string]Cost{
		"EUC_2D": 11, "CEIL_2D": 12, "MAN_2D": 15, "MAX_2D": 10, "ATT": 4, "GEO": 1294,
	} {
		file := "DIMENSION : 2\nEDGE_WEIGHT_TYPE : " + kind + "\nNODE_COORD_SECTION\n1 -0.30 0\n2 4.30 10.30\n"
		if cost, _ := mustParse(t, file, "1 2\n").Cost(0, 1); cost != want {
			t.Errorf("%s: %d", kind, cost)
		}
	}
}

func TestGuessesOnlyWhereThereIsOneReading(t *testing.T) {
	for _, s := range []sample{
		{Source{}, "from,to,weight,length\nA,B,1,2\n", "A,B\n", `edges:1: the cost may be in any of the columns "weight", "length"; choose one with --cost-column`},
		{Source{}, "from,to,distance,fee\nA,B,1,2\n", "A,B\n", `edges:1: the cost may be in any`},
		{Source{}, "0 1 4\n2 0 3\n1 2 0\n", "0 1\n", "edges:1: this may be three edges or a matrix; say which with --format"},
		{Source{}, "von,nach,preis,lat,lon\nA,B,1,1,1\nB,C,2,2,2\n", "A,B\n", "edges:1: this may be a list of edges or of sites"},
		{Source{Format: "sites"}, chain, "A,B\n", "edges:1: --format sites needs a header with x and y"},
		{Source{}, "\xa3\xf3d\x9f,B,1\n", "B,B\n", "edges:1: this is not text in the encoding UTF-8"},
		{Source{}, "id,from,to\n1,2,3\n", "2,3\n", `edges:1: found no cost among the columns "id", "from", "to"`},
		{Source{}, "kante,von,nach,preis\n1,2,3,4\n", "2,3\n", `edges:1: the cost may be in any of the columns "nach", "preis"`},
		{Source{CostColumn: "eur"}, chain, "A,B\n", `edges:1: --cost-column "eur" names no one column among "cost"`},
		{Source{CostColumn: "3"}, squareRows, pair, "edges: --cost-column does not apply"},
		{Source{}, "A,B,1,leased\nB,C,2\nA,C,9\n", "A,C\n", "edges:1: this line is neither a title"},
		{Source{}, "A,B,NA\nB,C,2\n", "B,C\n", "edges:1: this line is neither a title"},
		{Source{}, "A B unknown\nB C 2\nA C 3\n", "B C\n", "edges:1: this line is neither a title"},
		{Source{}, "A,B,1\nfrom,to,cost\nB,A,1\n", "A,B\n", "edges:1: this looks like an edge"},
		{Source{}, chain, "C,D,5,urgent\nA,C,3\n", "demands:1: 4 cells where 3"},
		{Source{}, chain, "C,Dd,5\nA,C,3\n", "demands:1: this line is neither a title"},
		{Source{}, squareRows, "V1 V2\n1 2 3\n2 1 4\n", "demands:2: the first column may be row numbers"},
		{Source{}, chain, "from,to,am,pm\nA,C,0,4\n", "demands:2: a pair with the volume 0"},
		{Source{}, chain, "from,to,volume\nA,C,-1\n", "demands:2: the volume -1 is negative"},
		{Source{}, chain, squareRows, "demands:1: the matrix needs labels"},
		{Source{}, chain, "A,D\n", "demands:1: the graph has no 2-path for 1 of the demands: (A, D) on line 1. With --complete"},
		{Source{Top: 1}, chain, "A,C\n", "demands:1: --top needs a volume"},
		{Source{}, "0,1,0\n1,0,2\n0,2,0\n", pair, `edges:1: the zero between "1" and "3" may be a free edge or no edge`},
		{Source{}, "A,A,0\nA,B,0\nB,A,0\nB,B,0\n", "A,B\n", `edges:2: the zero between "A" and "B"`},
		{Source{}, "0,3,5,4\n3,0,4\n5,4,0,3\n4,5,3,0\n", pair, "edges:2: this row of the matrix has 3 cells"},
		{Source{}, squareRows + squareRows, pair, "edges:1: not a known format: from here on there are 8 rows of 4 cells"},
		{Source{}, "name,lat,lon\nA,95,0\nB,0,0\n", "A,B\n", "edges:2: latitude 95"},
		{Source{}, "name,x,y\nA,1,0\nA,0,0\n", "A,B\n", `edges:3: there are two nodes named "A"`},
		{Source{}, tntpNet, tntpTrips, "edges:1: a link of TNTP's has no cost; choose one with --cost-column"},
		{Source{CostColumn: "length"}, tntpNet, tntpTrips, "edges:6: repeated edge (2, 1) costs 2.5 here and 1.5 on line 5; edges are undirected, so choose with --asymmetric"},
		{Source{CostColumn: "length"}, strings.Replace(tntpNet, "LINKS> 3", "LINKS> 4", 1), pair, "edges:2: the header declares 4 links"},
		{Source{}, sndlibText[:strings.Index(sndlibText, "  L3")], "", "edges:9: the file ends inside the section LINKS"},
		{Source{}, strings.Replace(sndlibXML, "<target>C", "<target>D", 1), "", `edges:6: "B" or "D" is not among the nodes`},
		{Source{}, strings.Replace(tsplib("EUC_2D", corners), ": 4", ": 2000000000", 1), pair, "edges:3: 2000000000 nodes are outside"},
		{Source{}, tsplib("EUC_2D", corners+edgeData("EDGE_LIST", "1 2")), pair, "edges:13: the EDGE_DATA_SECTION does not end"},
		{Source{}, tsplib("EUC_2D", corners+edgeData("EDGE_LIST", "1 5")), pair, "edges:12: in the EDGE_DATA_SECTION"},
		{Source{}, "33D32945 STP File, STP Format Version 1.0\nSECTION Graph\nE 1 2 4\nEND\n", pair, "edges:1: not an edge list, or any other known format"},
		{Source{Demands: AllPairs, Complete: true}, "5000 1\n1 2 3\n", "", "edges: its 12497500 pairs are over the limit"},
		{Source{}, tsplib("XRAY1", corners), pair, `edges:4: unknown EDGE_WEIGHT_TYPE "XRAY1"`},
		{Source{}, explicit("UPPER_ROW", "3 5 4 4 5").network, pair, "edges:8: the weights end in row 3"},
		{Source{}, explicit("UPPER_ROW", "0 3 5 4 0 4 5 0 3 0").network, pair, "edges:7: EDGE_WEIGHT_SECTION has more numbers"},
	} {
		_, err := parseWith(s.source, []byte(s.network), []byte(s.demands))
		if err == nil || !strings.HasPrefix(err.Error(), s.want) {
			t.Errorf("want %s, got %v", s.want, err)
		}
	}
}

func TestWarnsOfWhatMayBeAMistake(t *testing.T) {
	for _, s := range []sample{
		{Source{}, "Lisbon,Porto,1\nPorto,Faro,1\nLisbno,Faro,1\n", "Porto,Faro\n", `edges:3: "Lisbno" occurs only here, and is a node of its own; is it a slip for "Lisbon"?`},
		{Source{}, "Évora,Porto,1\nEvora,Porto,1\n", "Évora,Porto\n", `edges:2: "Evora" occurs only here`},
		{Source{}, "hub,Gate 1,1\nhub,Gate 2,1\nhub,site_a,1\nhub,site_b,1\nhub,HubC,1\n", "hub,Gate 1\n", ""},
		{Source{}, chain + "Total,,7\n", "A,B\n", "edges:5: a row of totals is passed over"},
		{Source{}, chain, "from,to\nA,B\n#REF!,C\n", "demands:3: taken for a comment"},
		{Source{}, sndlibText, "", "edges:18: the ADMISSIBLE_PATHS are not used"},
		{Source{CostColumn: "4"}, tntpWithZone, "2,3\n", "edges:2: the first through node holds only"},
		{Source{}, tsplib("EUC_2D", corners+"FIXED_EDGES_SECTION\n1 2\n-1\n"), pair, "edges:10: the FIXED_EDGES_SECTION is not used"},
		{Source{}, tsplib("EUC_2D", corners+"SET_SECTION\n1 2\n"), pair, "edges:10: the SET_SECTION is not known"},
		{Source{Top: 1}, chain, "A,B,2\nB,C,2\n", "demands:2: --top 1 cuts through a tie"},
		{Source{}, chain, "from,to,tonnes\nA,B,0\nB,C,2\n", `demands:2: the column "tonnes" is taken for the volume`},
	} {
		in, err := parseWith(s.source, []byte(s.network), []byte(s.demands))
		if err != nil {
			t.Errorf("%q: %v", s.network, err)
		} else if got := strings.Join(in.Warnings(), "\n"); !strings.HasPrefix(got, s.want) || (got == "") != (s.want == "") {
			t.Errorf("want %s, got %s", s.want, got)
		}
	}
}

func TestCompletingGivesTheDistancesOfFloydAndWarshall(t *testing.T) {
	sparse, _ := Generate("sparse40-1")
	var file strings.Builder
	_ = sparse.WriteEdges(&file)
	complete, err := parseWith(Source{Demands: AllPairs, Complete: true}, []byte(file.String()), nil)
	if err != nil {
		t.Fatal(err)
	}
	var distance [40][40]float64
	for u := range 40 {
		for v := range 40 {
			if cost, exists := sparse.Cost(u, v); exists || u == v {
				distance[u][v] = float64(cost)
			} else {
				distance[u][v] = math.Inf(1)
			}
		}
	}
	for via := range 40 {
		for u := range 40 {
			for v := range 40 {
				distance[u][v] = min(distance[u][v], distance[u][via]+distance[via][v])
			}
		}
	}
	for e, cost := range complete.Edges() {
		if float64(cost) != distance[e.U][e.V] || complete.EdgeCount() != 40*39/2 {
			t.Fatal(e, cost, distance[e.U][e.V], complete.EdgeCount())
		}
	}
}

// FuzzFormats starts from a sample of each format.
func FuzzFormats(f *testing.F) {
	for _, name := range slices.Sorted(maps.Keys(samples)) {
		s := samples[name]
		f.Add(s.network, s.demands, s.source.CostColumn, s.source.Complete)
	}
	f.Fuzz(func(t *testing.T, network, demands, column string, complete bool) {
		// A few bytes can declare ten thousand nodes, which only slows the search down.
		if strings.Contains(network, "000") {
			return
		}
		source := Source{CostColumn: column, Complete: complete, Asymmetric: "min"}
		in, err := parseWith(source, []byte(network), []byte(demands))
		if err != nil {
			if message := fmt.Sprint(err); !strings.HasPrefix(message, "edges") && !strings.HasPrefix(message, "demands") {
				t.Fatalf("an error without its file: %v", err)
			}
			return
		}
		var all Solution
		for e := range in.Edges() {
			all = append(all, e)
		}
		hasPlaces := in.places == nil || len(in.places) == in.Nodes()
		if _, err := Verify(in, all); !hasPlaces || (err != nil && !strings.Contains(err.Error(), "overflows")) {
			t.Fatalf("%d places for %d nodes; %v", len(in.places), in.Nodes(), err)
		}
	})
}
