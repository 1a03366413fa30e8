// Package digraph finds the strongly connected components of directed graphs.
package digraph

import "slices"

// Components returns those of a graph on the nodes below size, each sorted and after
// all that it leads to. It is Tarjan's algorithm, with a stack of its own.
func Components[Node ~int | ~int32](size int, successors func(Node) []Node) [][]Node {
	type frame struct {
		node  Node
		depth int // its place among the open nodes, from 1
		next  []Node
	}
	const done = 1 << 30
	var (
		found  [][]Node
		open   []Node
		frames []frame
	)
	low := make([]int, size)
	enter := func(s Node) {
		open = append(open, s)
		low[s] = len(open)
		frames = append(frames, frame{s, len(open), successors(s)})
	}
	for root := Node(0); int(root) < size; root++ {
		if low[root] == 0 {
			enter(root)
		}
		for len(frames) > 0 {
			f := &frames[len(frames)-1]
			if len(f.next) > 0 {
				if next := f.next[0]; low[next] == 0 {
					enter(next)
				} else {
					low[f.node], f.next = min(low[f.node], low[next]), f.next[1:]
				}
				continue
			}
			if low[f.node] == f.depth {
				component := slices.Sorted(slices.Values(open[f.depth-1:]))
				for _, s := range component {
					low[s] = done
				}
				found, open = append(found, component), open[:f.depth-1]
			}
			frames = frames[:len(frames)-1]
		}
	}
	return found
}
