packages:
  - packages/*
  - state/*
  - connectors/*
  - examples

ignoredBuiltDependencies:
  - esbuild
