package octree

// A forest is a union-find structure. The root of a set is its lowest member.
type forest []int32

func (f *forest) reset(size int) {
	for *f = (*f)[:0]; len(*f) < size; {
		f.add()
	}
}

func (f *forest) add() int32 {
	*f = append(*f, int32(len(*f)))
	return int32(len(*f) - 1)
}

func (f forest) root(k int32) int32 {
	for f[k] != k {
		f[k] = f[f[k]]
		k = f[k]
	}
	return k
}

// join reports whether a and b were apart.
func (f forest) join(a, b int32) bool {
	a, b = f.root(a), f.root(b)
	f[max(a, b)] = min(a, b)
	return a != b
}

// number returns that of each member's set, in the order of the roots.
func (f forest) number() (numbers []int32, count int32) {
	numbers = make([]int32, len(f))
	for k := range int32(len(f)) {
		if root := f.root(k); root == k {
			numbers[k] = count
			count++
		} else {
			numbers[k] = numbers[root]
		}
	}
	return numbers, count
}
