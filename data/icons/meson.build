icon_resources = gnome.compile_resources('icon-resources', 'icons.gresource.xml', c_name: 'apsis_icons')

install_data('scalable/apps' / app_id + '.svg', install_dir: get_option('datadir') / 'icons/hicolor/scalable/apps')
install_data(
  'scalable/apps' / app_id + '-symbolic.svg',
  install_dir: get_option('datadir') / 'icons/hicolor/symbolic/apps',
)
