package browse

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

func TestTypedNamesMeanWhatTheyDoOnTheSystem(t *testing.T) {
	home, err := os.UserHomeDir()
	if err != nil {
		t.Skip(err)
	}
	folder := "/work"
	paths := map[string]string{"a b.obj": "/work/a b.obj", `"/x/é y.obj"`: "/x/é y.obj", "/": "/", "../b": "/b", "D:": "/work/D:"}
	if runtime.GOOS == "windows" {
		folder = `C:\work`
		paths = map[string]string{
			"a b.obj": `C:\work\a b.obj`, `"D:\x\é y.obj"`: `D:\x\é y.obj`, "D:": `D:\`, "d:/x": `d:\x`, `\x`: `C:\x`,
			`\\server\share\x`: `\\server\share\x`, `~\x`: filepath.Join(home, "x"),
		}
	}
	paths["~/x"] = filepath.Join(home, "x")
	for typed, want := range paths {
		if got := Resolve(folder, typed); got != want {
			t.Errorf("%s means %s, want %s", typed, got, want)
		}
	}
}
