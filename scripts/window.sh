# What check-windows and check-linux share: working a packaged window with real keys.
# They set $work to an empty folder and $pictures to where screenshots go.

fail() {
	echo "FAILED: $*" >&2
	screenshot failed
	exit 1
}

screenshot() { xwd -root -silent | xwdtopnm 2>/dev/null | pnmtopng >"$pictures/$1.png"; }

# await WHAT COMMAND… waits up to two minutes for a command to succeed.
await() {
	what=$1
	shift
	for _ in $(seq 120); do
		"$@" >/dev/null 2>&1 && return
		sleep 1
	done
	fail "waited in vain for $what"
}

has_title() { xdotool search --onlyvisible --name "$1"; }
has_ended() { ! kill -0 "$window"; }

# open_window TITLE COMMAND… starts a window, and waits until its title matches.
open_window() {
	title=$1
	shift
	"$@" &
	window=$!
	await "a window titled $title" has_title "$title"
	# There may be no window manager to give it the keys.
	xdotool search --onlyvisible --name "$title" windowfocus
	xdotool mousemove 1000 8
	sleep 2
}

close_window() {
	xdotool key ctrl+q
	await "the window to close" has_ended
	wait "$window" || fail "the window ended with code $?"
}

# add_cube types a cube into the console, and waits until the model counts as changed.
add_cube() {
	xdotool key F2 sleep 2 type "cube(center=($1, 0, 0))"
	xdotool key Return
	await "the edit" has_title '^• '
	# The console's field takes the keys back a few frames after the edit.
	xdotool sleep 4 key Escape sleep 1 key F2 sleep 1
}

save() {
	xdotool key ctrl+s
	await "the save" has_title '^[^•].* brin$'
}

# want_cubes COUNT COMMAND… reads the JSON of "brin info" that the command prints.
want_cubes() {
	count=$1
	shift
	"$@" | tr -d ' \r\n' | grep -q "\"darts\":$((48 * count))," || fail "$* does not show $count cubes"
}
