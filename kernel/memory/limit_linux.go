package memory

import (
	"io/fs"
	"os"
	"path"
	"strconv"
	"strings"
	"syscall"
)

func systemLimit() int64 {
	mapped := metric("/memory/classes/total:bytes")
	return system{
		files:        os.DirFS("/"),
		addressLimit: resourceLimit(syscall.RLIMIT_AS),
		dataLimit:    resourceLimit(syscall.RLIMIT_DATA),
		mapped:       mapped,
		held:         mapped - metric("/memory/classes/heap/released:bytes"),
	}.limit()
}

func resourceLimit(resource int) int64 {
	var limit syscall.Rlimit
	if syscall.Getrlimit(resource, &limit) != nil {
		return unlimited
	}
	return int64(min(limit.Cur, uint64(unlimited)))
}

// A system is what Linux and the Go runtime tell of the process. Sizes are in bytes.
type system struct {
	files                   fs.FS
	addressLimit, dataLimit int64 // ulimit -v and -d
	mapped, held            int64 // the addresses that Go has in use, and the memory behind them
}

func (s system) limit() int64 {
	// A quarter is left for garbage, for the system, and for what is taken between two checks.
	limit := min(s.machine(), s.controlGroup()) / 4 * 3
	for name, allowed := range map[string]int64{"VmSize": s.addressLimit, "VmData": s.dataLimit} {
		if allowed < unlimited {
			// Here half is left: addresses stay taken once they have been used, and a
			// large array may fit into none of the gaps.
			others := max(0, field(s.read("proc/self/status"), name)-s.mapped)
			limit = min(limit, max(0, allowed-others)/2)
		}
	}
	return limit
}

// machine returns what the process has, and what it could get without ending another.
func (s system) machine() int64 {
	info := s.read("proc/meminfo")
	if !strings.Contains(info, "MemAvailable:") {
		return unlimited
	}
	return s.held + field(info, "MemAvailable") + field(info, "SwapFree")
}

// controlGroup returns the least limit of the process's group and of those above it.
func (s system) controlGroup() int64 {
	limit := unlimited
	for line := range strings.Lines(s.read("proc/self/cgroup")) {
		_, rest, _ := strings.Cut(strings.TrimSpace(line), ":")
		controllers, group, _ := strings.Cut(rest, ":")
		root, name := "sys/fs/cgroup", "memory.max"
		if controllers == "memory" { // the first version of control groups
			root, name = "sys/fs/cgroup/memory", "memory.limit_in_bytes"
		} else if controllers != "" {
			continue
		}
		for group = path.Join("/", group); ; group = path.Dir(group) {
			if bytes, err := strconv.ParseInt(strings.TrimSpace(s.read(path.Join(root, group, name))), 10, 64); err == nil {
				limit = min(limit, bytes)
			}
			if group == "/" {
				break
			}
		}
	}
	return limit
}

// read returns nothing for a file that is missing, which then sets no limit.
func (s system) read(name string) string {
	data, _ := fs.ReadFile(s.files, name)
	return string(data)
}

// field returns the bytes of a line such as "SwapFree:  1024 kB", or 0 if there is none.
func field(text, name string) int64 {
	_, rest, _ := strings.Cut(text, name+":")
	number, _, _ := strings.Cut(rest, "kB")
	kilobytes, _ := strconv.ParseInt(strings.TrimSpace(number), 10, 64)
	return kilobytes << 10
}
