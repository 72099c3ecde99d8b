suites += [
  'library',
]
