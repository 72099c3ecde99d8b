suites += [
  'behaviour-edits',
  'changing-display',
  'copies',
  'editing',
  'reuse',
]
