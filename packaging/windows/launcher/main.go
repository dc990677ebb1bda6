// Launcher is brin.com, which runs the brin.exe beside it and waits for it.
//
// Windows' terminals do not wait for a windowed program, so its output would come after the
// next prompt, and its exit code would be lost. Asked for "brin", they try brin.com first.
package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

func main() {
	err := run()
	if failed, ok := errors.AsType[*exec.ExitError](err); ok {
		os.Exit(failed.ExitCode())
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "brin.com needs brin.exe in the same folder:", err)
		os.Exit(1)
	}
}

func run() error {
	launcher, err := os.Executable()
	if err != nil {
		return err
	}
	brin := exec.Command(filepath.Join(filepath.Dir(launcher), "brin.exe"), os.Args[1:]...)
	brin.Stdin, brin.Stdout, brin.Stderr = os.Stdin, os.Stdout, os.Stderr
	return brin.Run()
}
