suites += [
  'behaviour',
  'charts',
  'conditions',
  'dials',
  'entry',
  'examples',
  'focus',
  'problems',
  'sliders',
  'text-windows',
  'variables',
  'widgets',
]
