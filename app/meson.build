# Outside /usr, the loader may not look where the library is installed.
rpath = get_option('prefix') == '/usr' ? '' : get_option('prefix') / get_option('libdir')

subdir('cli')
if get_option('gui')
  subdir('gui')
endif
