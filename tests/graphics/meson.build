suites += [
  'drawing',
]
