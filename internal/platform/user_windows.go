package platform

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"

	"golang.org/x/sys/windows"
)

func systemLocale() string {
	if languages, _ := windows.GetUserPreferredUILanguages(windows.MUI_LANGUAGE_NAME); len(languages) > 0 {
		return languages[0]
	}
	return ""
}

// Places returns the folders that cannot be reached by going up and down from home: the
// drives, and the user's folders, which OneDrive or a school may have moved anywhere.
func Places() (places []Place) {
	for _, id := range []*windows.KNOWNFOLDERID{windows.FOLDERID_Desktop, windows.FOLDERID_Documents, windows.FOLDERID_Downloads} {
		if path, err := windows.KnownFolderPath(id, 0); err == nil {
			places = append(places, Place{filepath.Base(path), path})
		}
	}
	drives, _ := windows.GetLogicalDrives() // a bit for each letter, and none on failure
	for letter := 'A'; letter <= 'Z'; letter++ {
		if drives&(1<<(letter-'A')) != 0 {
			places = append(places, Place{string(letter) + ":", string(letter) + `:\`})
		}
	}
	return places
}

// StartFolder returns where the file dialog begins if no file is open. After a double
// click the working folder is the program's or the system's, and no place for a model.
func StartFolder() string {
	folder, _ := os.Getwd() // without one, the dialog says that it cannot list it
	program, _ := os.Executable()
	system, _ := windows.GetSystemDirectory()
	if strings.EqualFold(folder, filepath.Dir(program)) || strings.EqualFold(folder, system) {
		if documents, err := windows.KnownFolderPath(windows.FOLDERID_Documents, 0); err == nil {
			return documents
		}
	}
	return folder
}

// IsHidden reports whether the system's file manager leaves a file out.
func IsHidden(file fs.FileInfo) bool {
	data, ok := file.Sys().(*syscall.Win32FileAttributeData)
	return strings.HasPrefix(file.Name(), ".") || ok && data.FileAttributes&windows.FILE_ATTRIBUTE_HIDDEN != 0
}
