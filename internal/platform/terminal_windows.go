package platform

import (
	"os"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/sys/windows"
)

var attachConsole = windows.NewLazySystemDLL("kernel32.dll").NewProc("AttachConsole")

// parentProcess is ATTACH_PARENT_PROCESS.
const parentProcess = uintptr(^uint32(0))

// Run gives a program its command line and its terminal, and returns its exit code.
//
// brin.exe is linked as a windowed program, so that a double click opens no console. It
// therefore has to ask for the terminal that it was started from, and if there is none,
// it shows in a box why it fails.
func Run(program Program) int {
	cobra.MousetrapHelpText = "" // or cobra would turn a double click away
	args := expandWildcards(os.Args[1:])
	if attached, _, _ := attachConsole.Call(parentProcess); attached != 0 {
		os.Stdout, os.Stderr = onConsole(os.Stdout), onConsole(os.Stderr)
	}
	if isOpen(os.Stderr) {
		return program(args, os.Stdout, os.Stderr)
	}
	var said strings.Builder
	code := program(args, os.Stdout, &said)
	if code != 0 && said.Len() > 0 {
		showError(said.String())
	}
	return code
}

func isOpen(output *os.File) bool {
	if output == nil {
		return false
	}
	kind, err := windows.GetFileType(windows.Handle(output.Fd()))
	return err == nil && kind != windows.FILE_TYPE_UNKNOWN
}

// onConsole leaves an output that goes to a file or a pipe, and otherwise opens the console.
// Go writes Unicode to a file that it knows to be the console, whatever the code page, but
// it could not know that before the console was attached.
func onConsole(output *os.File) *os.File {
	var mode uint32
	if isOpen(output) && windows.GetConsoleMode(windows.Handle(output.Fd()), &mode) != nil {
		return output
	}
	console, err := os.OpenFile("CONOUT$", os.O_RDWR, 0)
	if err != nil {
		return output
	}
	return console
}

func showError(message string) {
	if text, err := windows.UTF16PtrFromString(message); err == nil {
		// There is nowhere left to report that this failed.
		_, _ = windows.MessageBox(0, text, windows.StringToUTF16Ptr("brin"), windows.MB_ICONERROR)
	}
}
