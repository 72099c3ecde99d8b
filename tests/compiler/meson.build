suites += [
  'behaviour',
  'charts',
  'conditions',
  'examples',
  'problems',
  'sliders',
  'text-windows',
  'variables',
  'widgets',
]
