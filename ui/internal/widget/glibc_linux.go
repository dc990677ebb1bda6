//go:build cgo && !nowindow

package widget

/*
#include <stdarg.h>
#include <stdio.h>

// The prebuilt Dear ImGui library calls this function, which glibc has from 2.38.
#if defined(__GLIBC__) && !__GLIBC_PREREQ(2, 38)
int __isoc23_sscanf(const char *text, const char *format, ...) {
	va_list arguments;
	va_start(arguments, format);
	int matched = vsscanf(text, format, arguments);
	va_end(arguments);
	return matched;
}
#endif
*/
import "C"
