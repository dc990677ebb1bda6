//go:build cgo && !nowindow

package ui

import (
	"bufio"
	"encoding/binary"
	"image"
	"image/color"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// A screen is an X server of one test's own, which keeps its pixels in a file.
type screen struct {
	t       testing.TB
	display string
	folder  string
}

func newScreen(t testing.TB, size string, options ...string) *screen {
	t.Helper()
	s := &screen{t: t, folder: t.TempDir()}
	server := exec.Command("Xvfb", append(options, "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-nocursor", "-fbdir", s.folder, "-screen", "0", size+"x24")...)
	server.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGTERM}
	output, err := server.StdoutPipe()
	if err == nil {
		err = server.Start()
	}
	if err != nil {
		t.Fatalf("Xvfb does not start ('make test' installs it): %v", err)
	}
	t.Cleanup(func() {
		_ = server.Process.Signal(syscall.SIGTERM)
		_ = server.Wait()
	})
	number, err := bufio.NewReader(output).ReadString('\n')
	if err != nil {
		t.Fatalf("Xvfb gave no display: %v", err)
	}
	s.display = ":" + strings.TrimSpace(number)
	return s
}

func (s *screen) command(name string, args ...string) *exec.Cmd {
	command := exec.Command(name, args...)
	command.Env = append(os.Environ(), "DISPLAY="+s.display, "LC_ALL=C.UTF-8")
	return command
}

func (s *screen) xdotool(args ...string) {
	s.t.Helper()
	if output, err := s.command("xdotool", args...).CombinedOutput(); err != nil {
		s.t.Fatalf("xdotool %v: %v: %s", args, err, output)
	}
}

// copyText puts text on the clipboard, as another program would.
func (s *screen) copyText(text string) {
	s.t.Helper()
	command := s.command("xclip", "-selection", "clipboard")
	command.Stdin = strings.NewReader(text)
	if err := command.Run(); err != nil {
		s.t.Fatal(err)
	}
}

// capture reads the server's file, which is in the XWD format.
func (s *screen) capture() *image.RGBA {
	s.t.Helper()
	data, err := os.ReadFile(filepath.Join(s.folder, "Xvfb_screen0"))
	if err != nil {
		s.t.Fatal(err)
	}
	field := func(k int) int { return int(binary.BigEndian.Uint32(data[4*k:])) }
	const colorSize = 12
	width, height, stride, rows := field(4), field(5), field(12), data[field(0)+colorSize*field(19):]
	picture := image.NewRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		for x := range width {
			pixel := rows[y*stride+4*x:]
			picture.SetRGBA(x, y, color.RGBA{pixel[2], pixel[1], pixel[0], 255})
		}
	}
	return picture
}
