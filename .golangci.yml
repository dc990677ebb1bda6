version: "2"
linters:
  default: standard
  enable:
    - errorlint
    - gocognit
    - intrange
    - modernize
    - nolintlint
    - revive
    - unconvert
    - unparam
    - wastedassign
  settings:
    gocognit:
      min-complexity: 30
    staticcheck:
      # QF1001 would turn !(x > 0), which also catches NaN, into x <= 0.
      checks: [all, -QF1001, -QF1008]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
formatters:
  enable:
    - gofmt
run:
  timeout: 30m
  allow-parallel-runners: true
