package crash

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"sync"
	"time"
)

// FolderVariable names the environment variable that chooses where reports go.
const FolderVariable = "BRIN_CRASH_DIR"

// maxRepeats bounds the stacks kept for one cause, since a fault in something that is
// drawn comes back in every frame.
const maxRepeats = 8

// reports has the file of each cause, so that a fault that repeats fills no folder.
var reports = struct {
	sync.Mutex
	byCause map[string]*report
}{byCause: map[string]*report{}}

type report struct {
	path   string
	stacks int
}

// writeReport returns the file that holds the stack, or "" if none can be written.
func writeReport(summary, cause string, stack []byte) string {
	reports.Lock()
	defer reports.Unlock()
	text := fmt.Sprintf("%s\nbrin %s, %s, %s/%s\n\npanic: %s\n\n%s\n",
		time.Now().Format(time.RFC3339), revision(), runtime.Version(), runtime.GOOS, runtime.GOARCH, cause, stack)
	if known := reports.byCause[summary]; known != nil && known.add(text) == nil {
		return known.path
	}
	for _, folder := range folders() {
		if created, err := create(folder); err == nil && created.add(text) == nil {
			reports.byCause[summary] = created
			return created.path
		}
	}
	return ""
}

// folders returns the places for a report, the best first.
func folders() (all []string) {
	if chosen := os.Getenv(FolderVariable); chosen != "" {
		all = append(all, chosen)
	}
	if cache, err := os.UserCacheDir(); err == nil {
		all = append(all, filepath.Join(cache, "brin", "crashes"))
	}
	return append(all, os.TempDir())
}

func create(folder string) (*report, error) {
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return nil, err
	}
	file, err := os.CreateTemp(folder, "brin-crash-"+time.Now().Format("20060102")+"-*.txt")
	if err != nil {
		return nil, err
	}
	return &report{path: file.Name()}, file.Close()
}

// add fails if the file has been removed meanwhile.
func (r *report) add(text string) error {
	file, err := os.OpenFile(r.path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	if r.stacks < maxRepeats {
		r.stacks++
		_, err = file.WriteString(text)
	}
	return errors.Join(err, file.Close())
}

// revision returns the commit that the program was built from.
func revision() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				return setting.Value
			}
		}
	}
	return "of an unknown revision"
}
