suites += [

]
