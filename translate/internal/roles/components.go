package roles

import "slices"

// components returns the strongly connected components of a graph, each after all
// that it leads to. It is Tarjan's algorithm, with a stack of its own.
func components(size int, successors func(Step) []Step) [][]Step {
	type frame struct {
		step  Step
		depth int // its place among the open steps, from 1
		next  []Step
	}
	const done = 1 << 30
	var (
		found  [][]Step
		open   []Step
		frames []frame
	)
	low := make([]int, size)
	enter := func(s Step) {
		open = append(open, s)
		low[s] = len(open)
		frames = append(frames, frame{s, len(open), successors(s)})
	}
	for root := range Step(size) {
		if low[root] == 0 {
			enter(root)
		}
		for len(frames) > 0 {
			f := &frames[len(frames)-1]
			if len(f.next) > 0 {
				if next := f.next[0]; low[next] == 0 {
					enter(next)
				} else {
					low[f.step], f.next = min(low[f.step], low[next]), f.next[1:]
				}
				continue
			}
			if low[f.step] == f.depth {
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
