suites += [
  'components',
  'editions',
  'flat',
]
