packages:
  - packages/*
  - state/*
  - connectors/*
  - examples
  - integration

ignoredBuiltDependencies:
  - esbuild

# npm crashes on the default tree of links; on a flat one, `npm install` still works in a clone.
nodeLinker: hoisted
