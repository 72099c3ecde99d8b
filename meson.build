project(
  'apsis',
  'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 0.62.0',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=debugoptimized'],
)

gnome = import('gnome')
i18n = import('i18n')
cc = meson.get_compiler('c')

app_id = 'app.apsis.Apsis'
pkgdatadir = get_option('prefix') / get_option('datadir') / 'apsis'

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DGETTEXT_PACKAGE="apsis"',
  '-DG_LOG_DOMAIN="Apsis"',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  # Signal handlers and command handlers have fixed signatures, and most use only some of the parameters.
  '-Wno-unused-parameter',
  '-Wformat=2',
  '-Wmissing-prototypes',
  '-Wshadow',
  '-Wvla',
  language: 'c',
)

configure_file(
  output: 'config.h',
  configuration: {
    'APSIS_APP_ID': '"@0@"'.format(app_id),
    'APSIS_VERSION': '"@0@"'.format(meson.project_version()),
    'APSIS_DATADIR': '"@0@"'.format(pkgdatadir),
    'APSIS_LOCALEDIR': '"@0@"'.format(get_option('prefix') / get_option('localedir')),
  },
)

subdir('data')

# The window's menu opens this.
manual_folder = get_option('datadir') / 'doc' / 'apsis'
install_data('README.md', install_dir: manual_folder)
install_subdir('docs', install_dir: manual_folder)
subdir('lib')
if get_option('gui')
  subdir('ui')
endif
subdir('app')
subdir('po')
if get_option('tests')
  subdir('tests')
endif
