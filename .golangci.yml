version: "2"
run:
  allow-parallel-runners: true
linters:
  default: standard
  enable: [bodyclose, copyloopvar, errorlint, nolintlint, unconvert]
  settings:
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    rules:
      # Natively, vugu's js package only panics, so what is used after a call to it seems unused.
      - path: ^ui/
        text: "^SA4006:"
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
