# The built-in font for colour displays is the system's DejaVu Sans, as it is when Apsis is built.
fs = import('fs')
dejavu_folder = get_option('dejavu')
foreach folder : ['truetype/dejavu', 'dejavu-sans-fonts', 'dejavu', 'TTF', 'truetype']
  if dejavu_folder == '' and fs.exists('/usr/share/fonts' / folder / 'DejaVuSans.ttf')
    dejavu_folder = '/usr/share/fonts' / folder
  endif
endforeach
assert(dejavu_folder != '', 'DejaVuSans.ttf was not found: install it, or name its folder with -Ddejavu=')

lib_resources = gnome.compile_resources(
  'library-resources',
  'library.gresource.xml',
  source_dir: ['.', '../lib', dejavu_folder],
  c_name: 'apsis_library',
)

if get_option('gui')
  subdir('desktop')
  subdir('icons')
endif

# The library carries its own copies. These are for reading, and as a start for one's own.
install_subdir('models', install_dir: pkgdatadir)
install_subdir('examples', install_dir: pkgdatadir)
install_data('apsis.schema.json', install_dir: pkgdatadir)
