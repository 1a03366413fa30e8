package hpdl

import (
	"cmp"
	"encoding/binary"
	"slices"
)

func predecessors(states []State) [][]int {
	before := make([][]int, len(states))
	for q, state := range states {
		for _, m := range state.Moves {
			before[m.To] = append(before[m.To], q)
		}
	}
	return before
}

// spread marks everything that edges lead to from what is marked already.
func spread(marked []bool, edges [][]int) {
	var todo []int
	for i, ok := range marked {
		if ok {
			todo = append(todo, i)
		}
	}
	for ; len(todo) > 0; todo = todo[1:] {
		for _, i := range edges[todo[0]] {
			if !marked[i] {
				marked[i] = true
				todo = append(todo, i)
			}
		}
	}
}

// trim drops the moves into states from which no final state can be reached.
func trim(states []State) {
	live := make([]bool, len(states))
	for q, state := range states {
		live[q] = state.Final
	}
	spread(live, predecessors(states))
	for q := range states {
		states[q].Moves = slices.DeleteFunc(states[q].Moves, func(m Move) bool { return !live[m.To] })
	}
}

// A partition groups states into numbered blocks.
type partition struct {
	states []State
	block  []int // by state
	size   []int // by block
}

// bisimilar returns the coarsest partition in which the states of a block agree
// on being final and on the blocks that each letter leads to. A round looks only
// at the predecessors of the states that last changed block, so that a long
// chain of states costs linear time.
func bisimilar(states []State) *partition {
	p := &partition{states, make([]int, len(states)), []int{len(states)}}
	before := predecessors(states)
	suspects := make([]int, len(states))
	for q := range suspects {
		suspects[q] = q
	}
	for len(suspects) > 0 {
		moved := p.split(p.alike(suspects))
		suspects = suspects[:0]
		for _, q := range moved {
			suspects = append(suspects, before[q]...)
		}
		slices.Sort(suspects)
		suspects = slices.Compact(suspects)
	}
	return p
}

// moves returns the distinct moves of q with blocks as their targets, by target.
func (p *partition) moves(q int) []Move {
	moves := slices.Clone(p.states[q].Moves)
	for i := range moves {
		moves[i].To = p.block[moves[i].To]
	}
	slices.SortFunc(moves, func(a, b Move) int {
		return cmp.Or(cmp.Compare(a.To, b.To), cmp.Compare(a.Letter, b.Letter))
	})
	return slices.Compact(moves)
}

// alike groups the states that the present blocks do not tell apart.
func (p *partition) alike(states []int) [][]int {
	var signatures numbering[string]
	var groups [][]int
	for _, q := range states {
		key := binary.AppendUvarint([]byte{0}, uint64(p.block[q]))
		if p.states[q].Final {
			key[0] = 1
		}
		for _, m := range p.moves(q) {
			key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(m.Letter)), uint64(m.To))
		}
		i := signatures.of(string(key))
		if i == len(groups) {
			groups = append(groups, nil)
		}
		groups[i] = append(groups[i], q)
	}
	return groups
}

// split gives each group a block of its own and returns the states that moved.
// A group that is all that remains of its block stays, so the largest go last.
func (p *partition) split(groups [][]int) (moved []int) {
	slices.SortStableFunc(groups, func(a, b []int) int { return cmp.Compare(len(a), len(b)) })
	for _, group := range groups {
		old := p.block[group[0]]
		if p.size[old] == len(group) {
			continue
		}
		p.size[old] -= len(group)
		for _, q := range group {
			p.block[q] = len(p.size)
		}
		p.size = append(p.size, len(group))
		moved = append(moved, group...)
	}
	return moved
}

// quotient returns the automaton whose states are the reachable blocks.
func (s *Store) quotient(p *partition) *Automaton {
	member := make([]int, len(p.size))
	for q, b := range p.block {
		member[b] = q
	}
	var blocks numbering[int]
	blocks.of(p.block[0])
	a := &Automaton{}
	for _, block := range blocks.all {
		q := member[block]
		moves := s.mergeSteps(p.moves(q))
		for j := range moves {
			moves[j].To = blocks.of(moves[j].To)
		}
		a.States = append(a.States, State{p.states[q].Final, moves})
	}
	return a
}

// mergeSteps makes one move of the steps to each target. The moves are sorted by target.
func (s *Store) mergeSteps(moves []Move) []Move {
	var merged []Move
	var steps []Program
	for i, m := range moves {
		if s.ProgramKind(m.Letter) == KindTest {
			merged = append(merged, m)
		} else {
			steps = append(steps, m.Letter)
		}
		if len(steps) > 0 && (i+1 == len(moves) || moves[i+1].To != m.To) {
			merged = append(merged, Move{s.Choice(steps...), m.To})
			steps = steps[:0]
		}
	}
	return merged
}
