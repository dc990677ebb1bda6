package arrange

// buckets group values under small keys by a counting sort: count each key,
// allocate, put each value, and only then read.
type buckets[T any] struct {
	starts []int32
	values []T
}

func newBuckets[T any](keys int) buckets[T] { return buckets[T]{starts: make([]int32, keys+2)} }

func (b *buckets[T]) count(key int32) { b.starts[key+2]++ }

func (b *buckets[T]) allocate() {
	for k := 2; k < len(b.starts); k++ {
		b.starts[k] += b.starts[k-1]
	}
	b.values = make([]T, b.starts[len(b.starts)-1])
}

func (b *buckets[T]) put(key int32, value T) {
	b.values[b.starts[key+1]] = value
	b.starts[key+1]++
}

func (b *buckets[T]) of(key int32) []T { return b.values[b.starts[key]:b.starts[key+1]] }

// A forest is a union-find structure. It holds the parent of each element.
type forest[T ~int32] []T

func newForest[T ~int32](count int) forest[T] {
	f := make(forest[T], count)
	for k := range f {
		f[k] = T(k)
	}
	return f
}

func (f forest[T]) root(x T) T {
	for f[x] != x {
		f[x] = f[f[x]]
		x = f[x]
	}
	return x
}

// join merges two sets. The root of a set is its lowest element.
func (f forest[T]) join(x, y T) {
	x, y = f.root(x), f.root(y)
	f[max(x, y)] = min(x, y)
}

// number returns for each element the number of its set, in the order of the roots.
func number[N, T ~int32](f forest[T]) (numbers []N, count int) {
	numbers = make([]N, len(f))
	for x, parent := range f {
		if int(parent) == x {
			numbers[x] = N(count)
			count++
		} else {
			numbers[x] = numbers[parent]
		}
	}
	return numbers, count
}
