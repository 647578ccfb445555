// The functions that requests.cpp declares. The worker supplies them when it starts the engine.
addToLibrary({
  page_show_bound: (tests) => Module.showBound(tests),
  page_keep_suite: (cells, tests, columns) =>
    Module.keepSuite(tests, HEAP32.slice(cells / 4, cells / 4 + tests * columns)),
});
