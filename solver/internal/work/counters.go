package work

// Counter is a kind of operation that is counted.
type Counter int

// Each counter says what one count stands for.
const (
	// These belong to the fast kernel of the GRASP family.

	Kernel          Counter = iota // a kernel that is set up, whatever its size
	KernelCell                     // a pair of nodes, in setting it up
	KernelDemand                   // a demand, in setting it up
	KernelVia                      // a demand and a node, in setting it up
	Iteration                      // an iteration, whatever its size
	DemandRouted                   // a demand, in one construction and its local search
	RowWord                        // a word in a row of bits, for each such demand
	Move                           // a step of the local search that moves its demand
	NeighbourScan                  // a scan of the neighbours at a demand's two ends
	NeighbourEntry                 // an entry of such a scan
	DemandRelinked                 // a demand, in one relinking
	TournamentLevel                // a level that an update of the tournament climbs
	MinedWord                      // a word or a demand that mining reads

	// These belong to the reference kernel.

	ReferenceScan    // a scan of all nodes for a demand's via
	ReferenceVia     // a via that such a scan prices
	ReferenceOpenVia // a via that a construction from a pattern looks at
	ReferenceLook    // a demand that a step of relinking looks at
	ReferenceSwitch  // a switch that such a step prices

	// These belong to MPO's step.

	Step         // a step, whatever its size
	StepDemand   // a demand, in ranking the edges or in offering a solution
	ModelCell    // a pair of nodes, in building the reduced model
	ModelVia     // an open demand and a node, in building it
	ModelPath    // a path, in one round of the presolve
	SolutionEdge // an edge of a solution that is made from the model
	Cooling      // a cooling, whatever its size
	FlipTried    // an edge that a sweep tries to flip
	FlipMade     // an edge that is flipped
	FlipPath     // a path over such an edge
	RivalPath    // another path of a demand that a flip joins or leaves unjoined
	MergedPath   // a path or an edge, in merging a cooling with the best choice

	// These belong to the star and hub-search.

	StarDemand     // a demand, in listing the nodes that a star must reach
	StarEdge       // an edge of a star that is priced
	GraphCell      // a pair of nodes, in setting hub-search up
	GraphVia       // a demand and a node, in setting it up
	GraphDemand    // a demand, in setting it up
	DemandLoaded   // a demand, in starting afresh
	CellCleared    // a pair of nodes, in starting afresh
	EdgeListed     // a bought edge that is copied into a solution
	EdgeSorted     // a bought edge, in finding the typical cost
	HubVisit       // a node or a demand, in the search for a hub
	AnnealingMove  // a move of the annealing
	WeakEdgeSearch // a search for the edge to sell, in weighting
	EdgeEnd        // an end of an edge that is bought or sold
	DemandScanned  // a demand at that end
	DemandHit      // such a demand that gains or loses a path
	JoinNeighbour  // a neighbour of the ends of a demand that is to be joined
	JoinCandidate  // a via that is scored for that demand
	GainEntry      // an unjoined demand that such a score looks at

	// These belong to the lower bound.

	PathPriced      // a demand and a node, in finding the cheapest paths
	RootedPath      // a path, in building the strong bound's model
	SaddlePath      // a path, in one step of the strong bound
	SaddleCacheMiss // the same, for each time that the model has doubled beyond the cache
	SaddleEdge      // an edge, in one such step
	BoundCell       // a pair of nodes, in one walk over the edges
	ListedEdge      // an edge, in listing the plain bound's paths
	ListedPath      // a path that is listed
	DualEdge        // an edge, in one sweep of the plain bound
	DualDemand      // a demand, in one such sweep
	DualPath        // a path, in one such sweep
	DualCacheMiss   // the same, for each time that the edges have doubled beyond the cache

	// Counters is their number.
	Counters
)

func (c Counter) String() string { return weights[c].name }
