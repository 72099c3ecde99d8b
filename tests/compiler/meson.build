suites += [
  'behaviour',
  'charts',
  'conditions',
  'dials',
  'examples',
  'problems',
  'sliders',
  'text-windows',
  'variables',
  'widgets',
]
