//go:build cgo && !nowindow

package ui

import (
	"cmp"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"runtime"

	"github.com/AllenDang/cimgui-go/imgui"
	implglfw "github.com/AllenDang/cimgui-go/impl/glfw"
	implgl "github.com/AllenDang/cimgui-go/impl/opengl3"
	"github.com/go-gl/gl/v3.3-core/gl"
	"github.com/go-gl/glfw/v3.3/glfw"

	"brin/internal/crash"
	"brin/internal/glscene"
	"brin/internal/platform"
	"brin/internal/rulestore"
	"brin/tools"
	"brin/ui/internal/editor"
	"brin/ui/internal/panel"
	"brin/ui/internal/settings"
	"brin/ui/internal/widget"
)

// The window system must be called from the thread that the program began on.
func init() { runtime.LockOSThread() }

// Run opens the window, and returns when it is closed. It must be called from
// the main goroutine.
func Run(options Options) error { return run(options, person{}) }

func run(options Options, watcher watcher) error {
	h, err := newHost(options.Scale)
	if err != nil {
		return err
	}
	defer h.close()
	folder, err := os.UserConfigDir()
	if err == nil {
		folder = filepath.Join(folder, "brin")
	}
	e := editor.New(settings.Load(folder), (*rulestore.Store)(tools.NewSet(rulestore.UserFolder())))
	e.Wake = h.wake
	e.Settings.Language = cmp.Or(options.Language, e.Settings.Language)
	w := panel.NewWindow(e, h, features())
	h.window.SetDropCallback(func(_ *glfw.Window, paths []string) { w.Drop(paths) })
	h.window.SetCloseCallback(func(window *glfw.Window) {
		window.SetShouldClose(false)
		w.Quit()
	})
	w.Drop(options.Files)
	if folder != "" {
		w.OfferDrafts(e.KeepDrafts(platform.DraftsFolder(folder)))
	}
	if err := crash.Catch(func() { h.loop(w, watcher) }); err != nil {
		// Half a frame is drawn, so the window cannot go on.
		if e.Rescue() {
			return fmt.Errorf("%w; your unsaved work is kept, and is offered at the next start", err)
		}
		return err
	}
	e.DropDraft()
	w.Remember()
	if err := e.Settings.Save(); err != nil {
		return fmt.Errorf("the settings were not saved: %w", err)
	}
	return nil
}

func openWindow(scale float64) (*glfw.Window, error) {
	if err := initGLFW(); err != nil {
		return nil, noDisplay(runtime.GOOS)
	}
	glfw.WindowHint(glfw.ContextVersionMajor, 3)
	glfw.WindowHint(glfw.ContextVersionMinor, 3)
	glfw.WindowHint(glfw.OpenGLProfile, glfw.OpenGLCoreProfile)
	glfw.WindowHint(glfw.OpenGLForwardCompatible, glfw.True)
	glfw.WindowHintString(glfw.X11ClassName, "brin")
	glfw.WindowHintString(glfw.X11InstanceName, "brin")
	size := firstSize
	if monitor := glfw.GetPrimaryMonitor(); monitor != nil {
		_, _, roomX, roomY := monitor.GetWorkarea()
		screenScale, _ := monitor.GetContentScale()
		room := image.Pt(roomX, roomY)
		size = sizeOnScreen(runtime.GOOS, scale, float64(screenScale), room)
		// Windows adds the title bar to this size, and would push the status bar off the screen.
		if runtime.GOOS == "windows" && (size.X == room.X || size.Y == room.Y) {
			glfw.WindowHint(glfw.Maximized, glfw.True)
			size = size.Mul(3).Div(4) // for when the user restores it
		}
	}
	window, err := glfw.CreateWindow(size.X, size.Y, "brin", nil, nil)
	if err == nil && window != nil {
		window.MakeContextCurrent()
		if err = gl.Init(); err == nil {
			return window, nil
		}
	}
	glfw.Terminate()
	return nil, noOpenGL(runtime.GOOS)
}

// initGLFW also fails where the binding would only log the error and panic at
// the next call. That panic means that there is no display, and is no crash.
func initGLFW() (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
	}()
	defer silenceLog()()
	if err := glfw.Init(); err != nil {
		return err
	}
	glfw.GetPrimaryMonitor()
	glfw.DefaultWindowHints()
	return nil
}

// clipboard goes through the Go binding of GLFW. Called behind its back, GLFW leaves
// the error of an empty clipboard for it to panic on.
type clipboard struct{}

func (clipboard) GetClipboard() string     { return platform.FromClipboard(glfw.GetClipboardString()) }
func (clipboard) SetClipboard(text string) { glfw.SetClipboardString(platform.ToClipboard(text)) }

func newHost(scale float64) (*host, error) {
	window, err := openWindow(scale)
	if err != nil {
		return nil, err
	}
	h := &host{window: window, fixedScale: float32(scale)}
	if h.renderer, err = glscene.New(); err != nil {
		glfw.Terminate()
		return nil, err
	}
	glfw.SwapInterval(1)
	window.SetSizeLimits(640, 420, glfw.DontCare, glfw.DontCare)
	imgui.CreateContext()
	io := imgui.CurrentIO()
	io.SetIniFilename("")
	io.SetConfigFlags(io.ConfigFlags() | imgui.ConfigFlagsDockingEnable)
	io.SetConfigDragClickToInputText(true)
	io.SetConfigWindowsMoveFromTitleBarOnly(true)
	io.SetConfigInputTextCursorBlink(false) // blinking would keep the loop awake
	widget.LoadFonts()
	implglfw.InitForOpenGL(implglfw.NewGLFWwindowFromC(window.Handle()), true)
	h.keyboard.listen(window)
	imgui.CurrentPlatformIO().SetClipboardHandler(clipboard{})
	implgl.InitV("#version 330 core")
	return h, nil
}
