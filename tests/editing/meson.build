suites += [
  'behaviour-edits',
  'copies',
  'editing',
]
