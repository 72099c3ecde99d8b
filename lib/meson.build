# A folder uses only the folders before it in this list.
lib_folders = [
  'base',
  'graphics',
  'target',
  'protocol',
  'formats',
  'emulator',
  'project',
  'runtime',
  'program',
  'assets',
  'bundle',
  'compiler',
  'editing',
  'host',
  'export',
  'import',
  'virtual',
  'transport',
  'link',
  'device',
  'deploy',
  'session',
  'api',
]

lib_deps = [
  dependency('gio-unix-2.0', version: '>= 2.74', include_type: 'system'),
  dependency('json-glib-1.0', include_type: 'system'),
  dependency('yajl', version: '>= 2.1', include_type: 'system'),
  dependency('icu-i18n', include_type: 'system'),
  dependency('icu-uc', include_type: 'system'),
  dependency('libserialport', include_type: 'system'),
  dependency('freetype2', include_type: 'system'),
  dependency('fontconfig', include_type: 'system'),
  dependency('harfbuzz-subset', version: '>= 6.0', include_type: 'system'),
  dependency('libpng', include_type: 'system'),
  dependency('libwebp', include_type: 'system'),
  dependency('libwebpdemux', include_type: 'system'),
  dependency('gdk-pixbuf-2.0', include_type: 'system'),
  dependency('cairo', include_type: 'system'),
  dependency('zlib', include_type: 'system'),
  cc.find_library('gif', has_headers: 'gif_lib.h'),
  cc.find_library('csv', has_headers: 'csv.h'),
  cc.find_library('gettextpo', has_headers: 'gettext-po.h'),
  cc.find_library('m'),
]
lib_includes = include_directories('.', '..')

lib_sources = []
foreach folder : lib_folders
  subdir(folder)
endforeach

libapsis = shared_library(
  'apsis',
  lib_sources,
  lib_resources,
  # Its calls to itself are direct, so they can be inlined.
  c_args: cc.get_supported_arguments('-fno-semantic-interposition'),
  link_args: '-Wl,--version-script=' + meson.current_source_dir() / 'api/apsis.map',
  link_depends: 'api/apsis.map',
  c_pch: 'pch/gio-pch.h',
  dependencies: lib_deps,
  include_directories: lib_includes,
  version: '0.1.0',
  install: true,
)

# The same objects, for the programs and the tests, which call more than apsis.h. Link it whole: nothing refers to the
# resources, which register themselves.
libapsis_private = static_library('apsis-private', objects: libapsis.extract_all_objects(recursive: true), pic: true)

# For compiling against the internal headers. It links neither of the two.
apsis_dep = declare_dependency(dependencies: lib_deps, include_directories: lib_includes)

# The other headers are internal.
install_headers('api/apsis.h')
import('pkgconfig').generate(
  name: 'apsis',
  description: 'Projects, export and virtual displays for Matrix Orbital graphic displays',
  libraries: ['-L${libdir}', '-lapsis'],
  version: meson.project_version(),
)
