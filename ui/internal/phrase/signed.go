package phrase

import (
	"strconv"
	"strings"
)

// Signed writes a whole number with a true minus sign.
func Signed(n int) string { return strings.Replace(strconv.Itoa(n), "-", "−", 1) }
