suites += [
  'font-formats',
  'fonts',
  'icons art.c',
  'picture-files art.c',
  'pictures art.c',
]
