suites += [
  'components',
  'editions',
  'flat',
  'orientation',
]
