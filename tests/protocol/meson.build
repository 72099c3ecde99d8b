suites += [
  'script',
  'writer',
]
