suites += [
  'behaviour',
  'copies',
  'editing',
  'examples',
  'fonts',
  'picture-files art.c',
  'pictures art.c',
  'problems',
  'widgets',
]
