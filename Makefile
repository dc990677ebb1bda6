PREFIX ?= /usr/local
VERSION = $(shell sed -n 's/^const version = "\(.*\)"/\1/p' app/app.go)

.PHONY: build run quick test race-detector check-readers bench race pictures install dist dist-windows check-windows check-linux

# The Dear ImGui bindings come with a compiled library, and on Linux only for amd64.
SYSTEM := $(shell go env GOOS GOARCH 2>/dev/null)
WINDOWLESS := $(if $(filter linux,$(SYSTEM)),$(filter-out linux amd64,$(SYSTEM)))

ifneq ($(WINDOWLESS),)
build:
	@echo "The window cannot be linked on Linux for $(WINDOWLESS). Building the commands alone."
	CGO_ENABLED=0 go build -o brin .

run: build
	@echo "Built ./brin without a window. './brin --help' lists its commands."

test: quick
else
build:
	@scripts/need build
	go build -o brin .

run: build
	@scripts/need run
	./brin $(FILE)

test:
	@scripts/need build run test
	go test -timeout 20m ./...
endif

# All tests that need no window. It needs no C compiler and no system library.
quick:
	CGO_ENABLED=0 go test ./...

race-detector:
	scripts/check-races

# Other programs load what brin writes. They are large, so CI leaves this out.
check-readers:
	@scripts/need readers
	CGO_ENABLED=0 go build -o dist/brin-commands .
	scripts/check-readers dist/brin-commands

bench:
	@scripts/need build run test
	go test -p 1 -timeout 60m -run '^$$' -bench . ./...

# Times brin beside other programs. It needs a quiet machine, so CI leaves it out.
race:
	@scripts/need race
	scripts/race/run $(RACES)

# Redraws docs/pictures and rewrites docs/tools.md.
pictures:
	@scripts/need build run test
	go test ./ui -run TestPictures -count 1 -pictures $(CURDIR)/docs/pictures
	CGO_ENABLED=0 go build -o dist/brin-commands .
	scripts/pictures dist/brin-commands
	go test ./app -run TestReference -count 1 -update

SHARE = $(DESTDIR)$(PREFIX)/share

install: build
	install -d "$(DESTDIR)$(PREFIX)/bin" "$(SHARE)/doc/brin" "$(SHARE)/man/man1" "$(SHARE)/bash-completion/completions" \
		"$(SHARE)/applications" "$(SHARE)/icons/hicolor/scalable/apps" "$(SHARE)/mime/packages"
	install -m 755 brin "$(DESTDIR)$(PREFIX)/bin"
	install -m 644 packaging/brin.desktop "$(SHARE)/applications"
	install -m 644 packaging/brin.svg "$(SHARE)/icons/hicolor/scalable/apps"
	install -m 644 packaging/brin.xml "$(SHARE)/mime/packages"
	install -m 644 README.md CHANGELOG.md CONTRIBUTING.md "$(SHARE)/doc/brin"
	cp -R docs "$(SHARE)/doc/brin/"
	./brin notices > "$(SHARE)/doc/brin/NOTICES.txt"
	./brin manpage > "$(SHARE)/man/man1/brin.1"
	./brin completion bash > "$(SHARE)/bash-completion/completions/brin"
	chmod -R a+rX "$(SHARE)/doc/brin" "$(SHARE)/man/man1/brin.1" "$(SHARE)/bash-completion/completions/brin"

# A .deb and a tarball, in dist/.
dist:
	rm -rf dist/root
	$(MAKE) install DESTDIR=dist/root PREFIX=/usr
	packaging/pack $(VERSION) dist

# A zip for Windows, in dist/, built on Linux.
dist-windows:
	@scripts/need windows
	packaging/windows/pack $(VERSION) dist

# These two work the window of each package with real keys. CI leaves them out.
check-windows: dist-windows
	@scripts/need run test wine
	scripts/check-windows dist/brin-$(VERSION)-windows-amd64.zip

check-linux: dist
	@scripts/need run test lintian
	scripts/check-linux dist/brin_$(VERSION)_amd64.deb
