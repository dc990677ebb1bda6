package memory

import (
	"context"
	"errors"
	"testing"
	"testing/fstest"
	"time"
)

func TestTheLimitIsTheLeastOfWhatTheSystemAllows(t *testing.T) {
	const mb = 1 << 20
	for name, c := range map[string]struct {
		files         map[string]string
		address, want int64
	}{
		"machine":       {nil, unlimited, (100 + 7000 + 900) * mb * 3 / 4},
		"address space": {nil, 4000 * mb, (4000 - 1000) * mb / 2},
		"group above": {map[string]string{"proc/self/cgroup": "0::/a/b\n", "sys/fs/cgroup/a/b/memory.max": "max\n",
			"sys/fs/cgroup/a/memory.max": "419430400\n"}, unlimited, 300 * mb},
		"first version, in a container": {map[string]string{"proc/self/cgroup": "5:cpu:/\n4:memory:/docker/x\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes": "838860800\n"}, unlimited, 600 * mb},
	} {
		files := fstest.MapFS{
			"proc/meminfo":     {Data: []byte("MemTotal: 9999999 kB\nMemAvailable:   7168000 kB\nSwapFree: 921600 kB\n")},
			"proc/self/status": {Data: []byte("VmSize:\t 1228800 kB\n")},
		}
		for path, text := range c.files {
			files[path] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := (system{files, c.address, unlimited, 200 * mb, 100 * mb}).limit(); got != c.want {
			t.Errorf("%s: %d MB, want %d", name, got/mb, c.want/mb)
		}
	}
}

func TestGrowingWorkIsStoppedAndGarbageIsNot(t *testing.T) {
	lastAnswer.at, lastAnswer.limit = time.Now().Add(time.Hour), 64<<20
	defer func() { lastAnswer.at = time.Time{} }()
	for _, keep := range []int{1000, 2} {
		err := Within(t.Context(), func(ctx context.Context) error {
			blocks := make([][]byte, keep)
			for k := 0; k < max(keep, 200) && ctx.Err() == nil; k++ {
				blocks[k%keep] = make([]byte, 1<<20)
				time.Sleep(time.Millisecond)
			}
			return ctx.Err()
		})
		if errors.As(err, new(shortage)) != (keep > 64) {
			t.Errorf("keeping %d MB: %v", keep, err)
		}
	}
	if Check(32<<20) != nil || Check(65<<20) == nil {
		t.Error("Check does not follow the limit of 64 MB")
	}
}
