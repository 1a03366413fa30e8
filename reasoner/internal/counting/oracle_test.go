package counting

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

func subset(small, large []int) bool {
	return !slices.ContainsFunc(small, func(i int) bool { return !slices.Contains(large, i) })
}

func (n Nogood) forbids(k Kind) bool {
	return (n.Who == Anyone || n.Who == k.Who) && subset(n.Serves, k.Serves) && subset(n.Avoids, k.Avoids) &&
		!slices.ContainsFunc(n.Omits, func(i int) bool { return slices.Contains(k.Serves, i) })
}

func (p *Problem) allows(k Kind) bool {
	return len(k.Serves) > 0 &&
		!slices.ContainsFunc(k.Serves, func(i int) bool { return p.Needs[i].From != nil && !slices.Contains(p.Needs[i].From, k.Who) }) &&
		!slices.ContainsFunc(p.Nogoods, func(n Nogood) bool { return n.forbids(k) }) &&
		!slices.ContainsFunc(k.Avoids, func(l int) bool { return !p.Limits[l].Avoidable || !p.subject(k, l) })
}

func (p *Problem) subject(k Kind, limit int) bool {
	return slices.ContainsFunc(k.Serves, func(i int) bool { return slices.Contains(p.Needs[i].Limits, limit) })
}

// bounds lists the capacities of the limits and then of the singles.
func (p *Problem) bounds() []uint64 {
	var bounds []uint64
	for _, l := range p.Limits {
		bounds = append(bounds, l.Count)
	}
	if p.Sizes != nil {
		return append(bounds, p.Sizes...)
	}
	return append(bounds, slices.Repeat([]uint64{1}, p.Singles)...)
}

// uses lists the indices of the bounds that k counts towards.
func (p *Problem) uses(k Kind) []int {
	var uses []int
	for l := range p.Limits {
		if p.subject(k, l) && !slices.Contains(k.Avoids, l) {
			uses = append(uses, l)
		}
	}
	if k.Who != Anonymous {
		uses = append(uses, len(p.Limits)+k.Who)
	}
	return uses
}

func (p *Problem) check(kinds []Kind) error {
	supply, room := make([]uint64, len(p.Needs)), p.bounds()
	for _, k := range kinds {
		if !p.allows(k) || k.Count == 0 {
			return fmt.Errorf("%v is not allowed", k)
		}
		for _, i := range k.Serves {
			supply[i] += k.Count
		}
		for _, b := range p.uses(k) {
			if room[b] < k.Count {
				return fmt.Errorf("bound %d is exceeded", b)
			}
			room[b] -= k.Count
		}
	}
	for i, need := range p.Needs {
		if supply[i] < need.Count {
			return fmt.Errorf("need %d is not met", i)
		}
	}
	for _, k := range kinds {
		if !slices.ContainsFunc(k.Serves, func(i int) bool { return supply[i] == p.Needs[i].Count }) {
			return fmt.Errorf("a neighbour of %v is needless", k)
		}
	}
	return nil
}

func members(mask int) []int {
	var list []int
	for i := 0; mask>>i != 0; i++ {
		if mask>>i&1 != 0 {
			list = append(list, i)
		}
	}
	return list
}

// feasible decides a small problem by adding one neighbour at a time.
func (p *Problem) feasible() bool {
	type column struct{ serves, uses []int }
	var columns []column
	for serves := range 1 << len(p.Needs) {
		for avoids := range 1 << len(p.Limits) {
			for who := Anonymous; who < p.Singles; who++ {
				if k := (Kind{Serves: members(serves), Avoids: members(avoids), Who: who}); p.allows(k) {
					columns = append(columns, column{k.Serves, p.uses(k)})
				}
			}
		}
	}
	type state struct{ lack, room [10]uint8 }
	seen := map[state]bool{}
	var try func(s state) bool
	try = func(s state) bool {
		first := slices.IndexFunc(s.lack[:], func(n uint8) bool { return n > 0 })
		if first < 0 || seen[s] {
			return first < 0
		}
		seen[s] = true
		return slices.ContainsFunc(columns, func(c column) bool {
			next, ok := s, slices.Contains(c.serves, first)
			for _, i := range c.serves {
				next.lack[i] -= min(next.lack[i], 1)
			}
			for _, b := range c.uses {
				ok = ok && next.room[b] > 0
				next.room[b]--
			}
			return ok && try(next)
		})
	}
	var start state
	for i, need := range p.Needs {
		start.lack[i] = uint8(need.Count)
	}
	for b, bound := range p.bounds() {
		start.room[b] = uint8(min(bound, 255))
	}
	return try(start)
}

// only returns the part of p that c names.
func (p *Problem) only(c *Conflict) *Problem {
	part := &Problem{Singles: p.Singles, Sizes: p.Sizes, Limits: p.Limits}
	for i, need := range p.Needs {
		if !slices.Contains(c.Needs, i) {
			need.Count = 0
		}
		need.Limits = slices.DeleteFunc(slices.Clone(need.Limits), func(l int) bool { return !slices.Contains(c.Limits, l) })
		part.Needs = append(part.Needs, need)
	}
	for _, i := range c.Nogoods {
		part.Nogoods = append(part.Nogoods, p.Nogoods[i])
	}
	return part
}

func some(r *rand.Rand, of, most int) []int {
	var list []int
	for range min(r.IntN(most+1), 2*of) {
		list = append(list, r.IntN(of))
	}
	return list
}

func randomProblem(r *rand.Rand) *Problem {
	p := &Problem{Singles: r.IntN(4)}
	for range r.IntN(4) {
		p.Limits = append(p.Limits, Limit{r.Uint64N(5), r.IntN(3) == 0})
	}
	for range 1 + r.IntN(5) {
		need := Need{Count: r.Uint64N(4), Limits: some(r, len(p.Limits), 3)}
		if r.IntN(6) == 0 {
			need.From = sortedSet(append([]int{}, some(r, p.Singles, 4)...))
		}
		p.Needs = append(p.Needs, need)
	}
	if r.IntN(3) == 0 {
		for range p.Singles {
			p.Sizes = append(p.Sizes, r.Uint64N(4))
		}
	}
	for range r.IntN(9) {
		n := Nogood{some(r, len(p.Needs), 3), some(r, len(p.Needs), r.IntN(3)), some(r, len(p.Limits), r.IntN(2)), Anyone}
		if r.IntN(2) == 0 || len(n.Serves) == 0 {
			n.Who = r.IntN(p.Singles+2) + Anyone
		}
		p.Nogoods = append(p.Nogoods, n)
	}
	return p
}

// randomPartition asks for exact numbers from a few allowed kinds, so that the
// linear relaxation is often solvable only in fractions.
func randomPartition(r *rand.Rand, needs int, count func() uint64) *Problem {
	p := &Problem{}
	for i := range needs {
		n := count()
		p.Needs = append(p.Needs, Need{Count: n, Limits: []int{i}})
		p.Limits = append(p.Limits, Limit{Count: n})
	}
	for mask := 1; mask < 1<<needs; mask++ {
		if serves := members(mask); len(serves) == 1 || r.IntN(2*len(serves)-2) > 0 {
			p.Nogoods = append(p.Nogoods, Nogood{Serves: serves, Omits: members(1<<needs - 1 - mask), Who: Anyone})
		}
	}
	return p
}

// randomParity allows only kinds that serve an even number of the first few
// needs, and asks exactly for what some such neighbours serve, or for a little
// more. It returns how many more of those first needs it asks for.
func randomParity(r *rand.Rand, needs int, scale uint64) (p *Problem, extra int) {
	p = &Problem{Needs: make([]Need, needs)}
	few := 3 + r.IntN(needs-2)
	for mask := 1; mask < 1<<needs; mask++ {
		if len(members(mask%(1<<few)))%2 == 1 || r.IntN(1<<needs) >= 4*needs {
			p.Nogoods = append(p.Nogoods, Nogood{Serves: members(mask), Omits: members(1<<needs - 1 - mask), Who: Anyone})
			continue
		}
		count := r.Uint64N(scale)
		for _, i := range members(mask) {
			p.Needs[i].Count += count
		}
	}
	raised := some(r, few, 3)
	for _, i := range raised {
		p.Needs[i].Count++
	}
	for i, need := range p.Needs {
		p.Needs[i].Limits, p.Limits = []int{i}, append(p.Limits, Limit{Count: need.Count})
	}
	return p, len(raised)
}

// solveChecked checks the solution, if there is one, and returns the conflict.
func solveChecked(t *testing.T, p *Problem) *Conflict {
	t.Helper()
	kinds, conflict, err := Solve(t.Context(), p)
	if err == nil && conflict == nil {
		err = p.check(kinds)
	}
	if err != nil {
		t.Fatalf("Solve(%+v) = %v: %v", p, kinds, err)
	}
	return conflict
}

func TestAgainstBruteForce(t *testing.T) {
	for name, tt := range map[string]struct {
		cases int
		make  func(*rand.Rand) *Problem
	}{
		"mixed": {20000, randomProblem},
		"parities": {300, func(r *rand.Rand) *Problem {
			p, _ := randomParity(r, 4+r.IntN(2), 3)
			return p
		}},
		"partitions": {1500, func(r *rand.Rand) *Problem {
			return randomPartition(r, 3+r.IntN(3), func() uint64 { return 1 + r.Uint64N(4) })
		}},
	} {
		t.Run(name, func(t *testing.T) {
			refuted := 0
			for seed := range tt.cases {
				p := tt.make(rand.New(rand.NewPCG(uint64(seed), 1)))
				if conflict := solveChecked(t, p); conflict != nil {
					refuted++
					if p.only(conflict).feasible() {
						t.Fatalf("seed %d: the conflict %+v of %+v has a solution", seed, conflict, p)
					}
				}
			}
			if refuted < tt.cases/10 || refuted > tt.cases*9/10 {
				t.Errorf("%d of %d cases are refuted: the sample is lopsided", refuted, tt.cases)
			}
		})
	}
}
