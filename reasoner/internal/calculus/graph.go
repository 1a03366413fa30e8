package calculus

import (
	"maps"
	"math/rand/v2"
	"slices"

	"github.com/starowl-reasoner/starowl/translate/hpdl"
)

// A graph is a tableau: Definition 3.1.
type graph struct {
	*language
	edges []hpdl.Edge // of Γ

	root     *node
	cache    map[uint64][]*node // by the hash of their contents
	nomRepls map[string]*nomRepl
	made     int // nodes, forgotten ones included
	changes  int // rule applications
	surveys  int

	drawn     []*node // every node, if the graph is to be drawn
	finished  int     // items in the cached complex nodes that are closed or incomplete
	forgetAt  int
	random    *rand.Rand
	trace     *tracer
	instances []instance // scratch
}

// The contents of a node are the attributes by which it is cached.
type contents struct {
	state   bool     // Type
	nomRepl *nomRepl // nil just if SType is simple
	label   set
	reduced set
}

func (c *contents) complex() bool { return c.nomRepl != nil }

// A node is a node of the tableau.
type node struct {
	contents
	number int
	clash  bool // the premise of (close) 1(a) holds

	expandedBy rule // (nominal) for a blocked node
	principal  item // of a static rule
	successors []edge
	deleted    *node // the state to which (re-expand) deleted an edge

	closed      bool
	closedWrt   []*node
	assSugByNom set // not empty just if the node is incomplete

	survey int // the last that met the node
}

// An edge leaves a state with one of its ELabels, so two nodes may be joined
// several times. It leaves a non-state with what the rule added, if that is one item.
type edge struct {
	to    *node
	label item
}

// A status is the paper's Status.
//
// Repair 1: the node keeps apart what the paper folds into it, for a node that
// is closed w.r.t. one complex state is still expanded or blocked for the others.
type status string

const (
	unexpanded status = "unexpanded"
	expanded   status = "expanded"
	incomplete status = "incomplete"
	blocked    status = "blocked"
	closed     status = "closed"
	closedWrt  status = "closed-wrt"
)

func (v *node) status() status {
	switch {
	case v.closed:
		return closed
	case v.incomplete():
		return incomplete
	case len(v.closedWrt) > 0:
		return closedWrt
	case v.expandedBy == byNominal:
		return blocked
	case v.unexpanded():
		return unexpanded
	}
	return expanded
}

func (v *node) unexpanded() bool { return v.expandedBy == "" }
func (v *node) incomplete() bool { return len(v.assSugByNom) > 0 }

// openWrt reports whether v is neither closed nor closed w.r.t. u, which may be nil.
func (v *node) openWrt(u *node) bool { return !v.closed && !slices.Contains(v.closedWrt, u) }

// alive reports whether a complex node may still lead to a model.
func (v *node) alive() bool { return !v.closed && !v.incomplete() }

// inFullLabel reports whether x ∈ FullLabel. Of the assertions a:b that NomRepl
// adds, only a:a matters: a replaced nominal occurs nowhere below.
func (g *graph) inFullLabel(c *contents, x item) bool {
	return c.label.has(x) || c.reduced.has(x) || x.formula() == hpdl.True ||
		x.owner() != null && x.formula() == g.Is(x.owner().nominal())
}

// newGraph returns the tableau that holds only the root ν.
func newGraph(in *input, options Options) *graph {
	g := &graph{
		language: in.language, edges: in.edges,
		cache: map[uint64][]*node{}, nomRepls: map[string]*nomRepl{},
		forgetAt: rememberedItems, random: options.Shuffle,
	}
	if options.Dot != nil {
		g.drawn = []*node{}
	}
	identity := make([]hpdl.Nominal, g.Nominals())
	for a := range identity {
		identity[a] = hpdl.Nominal(a)
	}
	g.root = g.newSucc(contents{nomRepl: g.nomRepl(identity), label: newSet(in.assertions)})
	g.trace = newTracer(options.Trace, g)
	return g
}

func (c *contents) hash() uint64 {
	var seed uint64
	if c.complex() {
		seed = c.nomRepl.number << 1
	}
	if c.state {
		seed++
	}
	return c.reduced.hash(c.label.hash(seed << 48))
}

// conToSucc is ConToSucc: it connects v to the node with these contents, which
// it makes if there is none. This is global caching.
func (g *graph) conToSucc(v *node, c contents, label item) {
	bucket := g.cache[c.hash()]
	i := slices.IndexFunc(bucket, func(w *node) bool {
		return w.state == c.state && w.nomRepl == c.nomRepl &&
			slices.Equal(w.label, c.label) && slices.Equal(w.reduced, c.reduced)
	})
	var w *node
	if i >= 0 {
		w = bucket[i]
	} else {
		w = g.newSucc(c)
	}
	v.successors = append(v.successors, edge{w, label})
	g.trace.connected(v, edge{w, label}, i < 0)
}

// newSucc is NewSucc, but for the edge, which conToSucc adds.
func (g *graph) newSucc(c contents) *node {
	w := &node{contents: c, number: g.made}
	_, w.clash = g.findClash(&c)
	g.made++
	hash := c.hash()
	g.cache[hash] = append(g.cache[hash], w)
	if g.drawn != nil {
		g.drawn = append(g.drawn, w)
	}
	return w
}

// begin records that a rule starts to expand v.
func (g *graph) begin(v *node, r rule, principal item) {
	v.expandedBy, v.principal = r, principal
	g.changes++
	g.trace.expanding(v)
}

// rememberedItems bounds the memory of finished complex nodes to some tens of megabytes.
const rememberedItems = 1 << 22

// retire notes that v is closed or incomplete for good. Section 6 allows keeping
// only the current path of complex nodes; as many more are kept as fit a budget.
func (g *graph) retire(v *node) {
	if g.drawn != nil {
		return
	}
	v.successors, v.deleted = nil, nil
	if !v.complex() {
		return
	}
	const overhead = 32 // the node itself, in items
	if g.finished += overhead + len(v.label) + len(v.reduced); g.finished < g.forgetAt {
		return
	}
	maps.DeleteFunc(g.cache, func(_ uint64, bucket []*node) bool {
		return !slices.ContainsFunc(bucket, func(w *node) bool { return !w.complex() || w.alive() })
	})
	g.finished = 0
}
