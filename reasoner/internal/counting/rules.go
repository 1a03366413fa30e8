package counting

// A variable is a yes-or-no fact about a neighbour. In order, the variables say:
// it serves each need; it counts towards each limit; it avoids each limit; it is
// anyone (always true); it is anonymous; it is each single. A kind of neighbour
// is the list of its true variables.
type variable = int32

// A rule says that a neighbour with all of body has one of head. It comes from
// the nogood whose index is origin, or from the limit whose index is ^origin.
type rule struct {
	body, head []variable
	origin     int32
}

// rules is a problem, with its nogoods and its needs' limits stated as rules.
type rules struct {
	*Problem
	all []rule
	// uses[first[v]:first[v+1]] are the rules that have v in their body.
	first, uses []int32
}

func (r *rules) counts(limit int) variable { return variable(len(r.Needs) + limit) }
func (r *rules) avoids(limit int) variable { return r.counts(len(r.Limits) + limit) }
func (r *rules) is(who int) variable       { return r.avoids(len(r.Limits) + who - Anyone) }
func (r *rules) variables() int            { return int(r.is(r.Singles)) }
func (r *rules) isNeed(v variable) bool    { return int(v) < len(r.Needs) }

// capacity returns how many neighbours may have v.
func (r *rules) capacity(v variable) uint64 {
	switch {
	case v >= r.counts(0) && v < r.avoids(0):
		return r.Limits[v-r.counts(0)].Count
	case v < r.is(0):
		return Unlimited
	case r.Sizes != nil:
		return r.Sizes[v-r.is(0)]
	}
	return 1
}

func compile(p *Problem) *rules {
	count, size := len(p.Nogoods), 0
	for _, need := range p.Needs {
		count += len(need.Limits)
		size += 3 * len(need.Limits)
	}
	for _, n := range p.Nogoods {
		size += 1 + len(n.Serves) + len(n.Omits) + len(n.Avoids)
	}
	r := &rules{Problem: p, all: make([]rule, 0, count)}
	words := make([]variable, 0, size)
	for i, need := range p.Needs {
		for _, limit := range need.Limits {
			words = r.addLimit(words, i, limit)
		}
	}
	for i := range p.Nogoods {
		words = r.addNogood(words, i)
	}
	r.index()
	return r
}

// addLimit builds a rule in the spare room of words and returns what is left.
func (r *rules) addLimit(words []variable, need, limit int) []variable {
	words = append(words, variable(need))
	if r.Limits[limit].Count > 0 {
		words = append(words, r.counts(limit))
	}
	if r.Limits[limit].Avoidable {
		words = append(words, r.avoids(limit))
	}
	r.all = append(r.all, rule{words[:1], words[1:], ^int32(limit)})
	return words[len(words):]
}

// addNogood uses words as addLimit does.
func (r *rules) addNogood(words []variable, index int) []variable {
	n := &r.Nogoods[index]
	words = append(words, r.is(n.Who))
	for _, need := range n.Serves {
		words = append(words, variable(need))
	}
	for _, limit := range n.Avoids {
		words = append(words, r.avoids(limit))
	}
	split := len(words)
	for _, need := range n.Omits {
		words = append(words, variable(need))
	}
	body := words[:split]
	if n.Who == Anyone && split > 1 {
		body = body[1:]
	}
	r.all = append(r.all, rule{body, words[split:], int32(index)})
	return words[len(words):]
}

func (r *rules) index() {
	r.first = make([]int32, r.variables()+1)
	for _, c := range r.all {
		for _, v := range c.body {
			r.first[v]++
		}
	}
	for v := range r.variables() {
		r.first[v+1] += r.first[v]
	}
	r.uses = make([]int32, r.first[r.variables()])
	for i := len(r.all) - 1; i >= 0; i-- {
		for _, v := range r.all[i].body {
			r.first[v]--
			r.uses[r.first[v]] = int32(i)
		}
	}
}

func (r *rules) using(v variable) []int32 { return r.uses[r.first[v]:r.first[v+1]] }
