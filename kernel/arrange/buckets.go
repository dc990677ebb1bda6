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
