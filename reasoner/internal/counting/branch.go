package counting

import "slices"

// A brancher solves a part of the problem exactly, by branch and price.
type brancher struct {
	greedy *greedy
	pricer pricer
	root   *program
	needs  []variable
}

// A proof lists what a refutation rests on.
type proof struct {
	rows  []variable // the needs and capacities
	rules []int32
	cuts  []int // the branches, by their index among the rows
}

// solve leaves a solution for needs in the greedy pass, or returns a conflict.
// The needs of one call must begin with those of the last.
func (b *brancher) solve(needs []variable) *Conflict {
	g := b.greedy
	if b.root == nil {
		b.root, b.pricer = &program{}, pricer{search: g.search, single: none}
	}
	for _, need := range needs[len(b.needs):] {
		b.root.addRow(row{cube: []variable{need}, bound: whole(g.Needs[need].Count), atLeast: true})
	}
	b.needs = needs
	if why := b.explore(b.root, nil); why != nil {
		return b.conflict(why)
	}
	return nil
}

// explore returns nil if it finds an integer solution of p, whose rows at the
// indices of cuts are branches.
func (b *brancher) explore(p *program, cuts []int) *proof {
	if !b.relax(p, cuts) {
		return b.refutation(p, cuts)
	}
	if b.round(p) || b.greedy.err != nil {
		return nil
	}
	b.boundTotal(p)
	cube, count := fractionalCube(p)
	index := len(p.rows)
	cuts = append(slices.Clip(cuts), index)
	var both proof
	for _, r := range [...]row{
		{cube: cube, bound: count.floor().add(one), atLeast: true},
		{cube: cube, bound: count.floor()},
	} {
		child := p.clone()
		child.addRow(r)
		why := b.explore(child, cuts)
		if why == nil || !slices.Contains(why.cuts, index) {
			return why
		}
		both.rows = sortedSet(append(both.rows, why.rows...))
		both.rules = sortedSet(append(both.rules, why.rules...))
		both.cuts = sortedSet(append(both.cuts, why.cuts...))
	}
	both.cuts = both.cuts[:len(both.cuts)-1]
	return &both
}

// relax reports whether p has a solution in fractions. A capacity gets its row
// only when a kind first uses it.
func (b *brancher) relax(p *program, cuts []int) bool {
	for p.goal.value.sign() > 0 {
		if b.pricer.stopped() {
			return false
		}
		if p.enterSlack() {
			continue
		}
		kind := b.pricer.find(p.prices())
		if kind == nil {
			return false
		}
		for i, v := range kind {
			if capacity := b.greedy.capacity(v); capacity != Unlimited && !hasCapacity(p, cuts, v) {
				p.addRow(row{cube: kind[i : i+1], bound: whole(capacity)})
			}
		}
		p.enterKind(kind)
	}
	return true
}

func hasCapacity(p *program, cuts []int, v variable) bool {
	for i := range p.rows {
		if p.rows[i].cube[0] == v && !slices.Contains(cuts, i) {
			return true
		}
	}
	return false
}

// boundTotal allows no more neighbours than the needs add up to. That loses no
// solvable problem, and it makes the tree of branches finite.
func (b *brancher) boundTotal(p *program) {
	anyone := b.greedy.is(Anyone)
	if p != b.root || hasCapacity(p, nil, anyone) {
		return
	}
	var total rational
	for _, need := range b.greedy.Needs {
		total = total.add(whole(need.Count))
	}
	p.addRow(row{cube: []variable{anyone}, bound: total})
}

// round rounds the solution of p down, and reports whether the greedy pass can
// make up for what that loses.
func (b *brancher) round(p *program) bool {
	var groups []group
	for _, l := range p.basis {
		if l.kind != nil {
			groups = append(groups, group{l.kind, l.value.count()})
		}
	}
	b.greedy.adopt(groups)
	return len(b.greedy.serve(b.needs)) == 0
}

// fractionalCube returns a short cube that a fractional number of neighbours
// have, with that number. Branching on cubes and not on single kinds keeps the
// pricing problem as it is, and cuts off all the kinds that are alike at once.
func fractionalCube(p *program) ([]variable, rational) {
	lines := slices.DeleteFunc(slices.Clone(p.basis), func(l line) bool { return l.kind == nil || l.value.isWhole() })
	var cube []variable
	for {
		var candidates []variable
		for _, l := range lines {
			candidates = append(candidates, l.kind...)
		}
		// Who a neighbour is comes first, then its limits, then its needs.
		var narrowest []line
		var choice variable
		for _, v := range slices.Backward(sortedSet(candidates)) {
			longer := append(slices.Clip(cube), v)
			part, sum := having(lines, longer)
			if !sum.isWhole() {
				_, sum = having(p.basis, longer)
				return longer, sum
			}
			if narrowest == nil || len(part) < len(narrowest) {
				narrowest, choice = part, v
			}
		}
		// The lines differ, so some variable leaves one of them out.
		lines, cube = narrowest, append(cube, choice)
	}
}

// having returns the kinds among lines that have all of cube, and their number.
func having(lines []line, cube []variable) (part []line, sum rational) {
	for _, l := range lines {
		if l.kind != nil && includes(l.kind, cube) {
			part, sum = append(part, l), sum.add(l.value)
		}
	}
	return part, sum
}

// refutation reads the proof off a program that has no solution: its duals are
// a Farkas certificate, and the last pricing showed that no kind breaks it.
func (b *brancher) refutation(p *program, cuts []int) *proof {
	why := &proof{rules: slices.Clone(b.pricer.blamed)}
	for i, dual := range p.goal.inverse {
		switch {
		case dual.sign() == 0:
		case slices.Contains(cuts, i):
			why.cuts = append(why.cuts, i)
		default:
			why.rows = append(why.rows, p.rows[i].cube[0])
		}
	}
	return why
}

func (b *brancher) conflict(why *proof) *Conflict {
	r, c := b.greedy.rules, &Conflict{}
	for _, v := range why.rows {
		if r.isNeed(v) {
			c.Needs = append(c.Needs, int(v))
		} else if v < r.avoids(0) {
			c.Limits = append(c.Limits, int(v-r.counts(0)))
		}
	}
	for _, index := range why.rules {
		if origin := r.all[index].origin; origin >= 0 {
			c.Nogoods = append(c.Nogoods, int(origin))
		} else {
			c.Limits = append(c.Limits, int(^origin))
		}
	}
	c.Needs, c.Limits, c.Nogoods = sortedSet(c.Needs), sortedSet(c.Limits), sortedSet(c.Nogoods)
	return c
}
