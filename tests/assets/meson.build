suites += [
  'fonts',
  'picture-files art.c',
  'pictures art.c',
]
