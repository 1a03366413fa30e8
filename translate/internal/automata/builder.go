package automata

// The two states that every [Builder] starts with.
const (
	Start = 0
	End   = 1
)

// MaxStates bounds the states of an automaton before it is reduced. The largest
// that the Relation Ontology needs has a few hundred, but twenty chains, each
// twice as long as the last, ask for a million.
const MaxStates = 20_000

// A Builder puts an automaton together, with empty moves allowed. Its words lead
// from [Start] to [End].
//
// A nil automaton stands for one that would exceed [MaxStates], and whatever is
// built from it is nil too.
type Builder struct {
	moves    [][]Move
	skips    [][]int
	overflow bool
}

// NewBuilder returns a builder that accepts no word yet.
func NewBuilder() *Builder {
	b := &Builder{}
	b.States(2)
	return b
}

// States adds n states and returns the first.
func (b *Builder) States(n int) int {
	b.moves = append(b.moves, make([][]Move, n)...)
	b.skips = append(b.skips, make([][]int, n)...)
	return len(b.moves) - n
}

// Skip adds an empty move.
func (b *Builder) Skip(from, to int) { b.skips[from] = append(b.skips[from], to) }

// Read adds a move on any of some sorted letters.
func (b *Builder) Read(from int, on []Letter, to int) {
	if len(on) > 0 {
		b.moves[from] = append(b.moves[from], Move{on, to})
	}
}

// Embed lets the words of a lead from one state to another.
func (b *Builder) Embed(from int, a *Automaton, to int) {
	if a == nil || len(b.moves)+len(a.States) > MaxStates {
		b.overflow = true
		return
	}
	base := b.States(len(a.States))
	b.Skip(from, base)
	for q, s := range a.States {
		if s.Final {
			b.Skip(base+q, to)
		}
		for _, m := range s.Moves {
			b.Read(base+q, m.On, base+m.To)
		}
	}
}

// Finish returns the reduced automaton.
func (b *Builder) Finish() *Automaton {
	if b.overflow {
		return nil
	}
	alphabet := newAlphabet(b.moves)
	return b.graph(alphabet).reduce().automaton(alphabet)
}

// graph removes the empty moves.
func (b *Builder) graph(alphabet *alphabet) *graph {
	g := &graph{}
	number := make([]int, len(b.moves)) // in g, plus one
	var order []int
	reach := func(q int) int {
		if number[q] == 0 {
			order = append(order, q)
			number[q] = len(order)
		}
		return number[q] - 1
	}
	reach(Start)
	visited := make([]int, len(b.moves))
	for i := 0; i < len(order); i++ { //nolint:intrange // the list grows
		n := node{initial: i == 0}
		visited[order[i]] = i + 1
		for todo := []int{order[i]}; len(todo) > 0; todo = todo[1:] {
			q := todo[0]
			n.final = n.final || q == End
			for _, m := range b.moves[q] {
				n.edges = append(n.edges, edge{alphabet.label(m.On), reach(m.To)})
			}
			for _, next := range b.skips[q] {
				if visited[next] != i+1 {
					visited[next] = i + 1
					todo = append(todo, next)
				}
			}
		}
		n.edges = merged(n.edges)
		g.nodes = append(g.nodes, n)
	}
	return g
}
