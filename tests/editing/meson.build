suites += [
  'behaviour-edits',
  'copies',
  'editing',
  'reuse',
]
