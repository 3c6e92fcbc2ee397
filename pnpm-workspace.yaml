packages:
  - packages/*
  - apps/*
  - tooling/*

# Their binaries arrive as optional dependencies, so their install scripts have nothing to do.
ignoredBuiltDependencies:
  - esbuild
  - msgpackr-extract

updateNotifier: false
