packages:
  - packages/*
  - state/*
