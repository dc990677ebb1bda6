PREFIX ?= /usr/local
VERSION = $(shell sed -n 's/^const version = "\(.*\)"/\1/p' app/app.go)

.PHONY: build run quick test race-detector check-readers bench pictures install dist

build:
	@scripts/need build
	go build -o brin .

run: build
	@scripts/need run
	./brin $(FILE)

# All tests that need no window. It needs no C compiler and no system library.
quick:
	CGO_ENABLED=0 go test ./...

test:
	@scripts/need build run test
	go test -timeout 20m ./...

# The race detector needs cgo. The tag leaves the window out all the same, and
# with it a second build of the Dear ImGui bindings.
race-detector:
	go test -race -short -tags nowindow -timeout 60m ./...

# Other programs load what brin writes. They are large, so CI leaves this out.
check-readers:
	@scripts/need readers
	CGO_ENABLED=0 go build -o dist/brin-commands .
	scripts/check-readers dist/brin-commands

bench:
	@scripts/need build run test
	go test -p 1 -timeout 60m -run '^$$' -bench . ./...

# Redraws docs/pictures and rewrites docs/tools.md.
pictures:
	@scripts/need build run test
	go test ./ui -run TestPictures -count 1 -pictures $(CURDIR)/docs/pictures
	go test ./app -run TestReference -count 1 -update

install: build
	install -Dm 755 brin $(DESTDIR)$(PREFIX)/bin/brin
	install -Dm 644 packaging/brin.desktop $(DESTDIR)$(PREFIX)/share/applications/brin.desktop
	install -Dm 644 packaging/brin.svg $(DESTDIR)$(PREFIX)/share/icons/hicolor/scalable/apps/brin.svg
	install -Dm 644 packaging/brin.xml $(DESTDIR)$(PREFIX)/share/mime/packages/brin.xml
	install -Dm 644 README.md $(DESTDIR)$(PREFIX)/share/doc/brin/README.md
	cp -R docs $(DESTDIR)$(PREFIX)/share/doc/brin/
	install -d $(DESTDIR)$(PREFIX)/share/bash-completion/completions
	./brin completion bash > $(DESTDIR)$(PREFIX)/share/bash-completion/completions/brin

dist:
	rm -rf dist
	$(MAKE) install DESTDIR=dist/root PREFIX=/usr
	packaging/pack $(VERSION) dist
