# NAME is scalable/actions/apsis-NAME-symbolic.svg.
symbols = [
  'align-bottom',
  'align-centre',
  'align-left',
  'align-middle',
  'align-right',
  'align-top',
  'animation',
  'bargraph',
  'button',
  'choice',
  'deploy',
  'distribute-horizontal',
  'distribute-vertical',
  'ellipse',
  'eraser',
  'fill',
  'gauge',
  'gradient',
  'group',
  'image',
  'indicator',
  'instance',
  'key',
  'label',
  'line',
  'list',
  'live',
  'menu',
  'nine-slice',
  'page-assets',
  'page-behaviour',
  'page-design',
  'page-display',
  'page-scripts',
  'polyline',
  'rectangle',
  'script',
  'select',
  'slider',
  'stepper',
  'strip-chart',
  'text',
  'text-window',
  'toggle',
  'touch-region',
  'transparent',
  'triangle',
]

# The sizes that every start shows are drawn now, which spares the window loading an SVG renderer.
rsvg_convert = find_program('rsvg-convert')
pictures = []
entries = []
foreach name : symbols
  drawing = f'scalable/actions/apsis-@name@-symbolic.svg'
  picture = f'apsis-@name@-symbolic.symbolic.png'
  pictures += custom_target(
    input: [drawing, 'symbolic.css'],
    output: picture,
    command: [rsvg_convert, '--stylesheet', '@INPUT1@', '--output', '@OUTPUT@', '@INPUT0@'],
  )
  entries += [f'<file>@drawing@</file>', f'<file alias="16x16/actions/@picture@">@picture@</file>']
endforeach
pictures += custom_target(
  input: 'scalable/apps' / app_id + '.svg',
  output: app_id + '.png',
  command: [rsvg_convert, '--width', '48', '--height', '48', '--output', '@OUTPUT@', '@INPUT@'],
)

icon_resources = gnome.compile_resources(
  'icon-resources',
  configure_file(input: 'icons.gresource.xml.in', output: '@BASENAME@', configuration: {'SYMBOLS': '\n'.join(entries)}),
  dependencies: pictures,
  c_name: 'apsis_icons',
)

install_data('scalable/apps' / app_id + '.svg', install_dir: get_option('datadir') / 'icons/hicolor/scalable/apps')
install_data(
  'scalable/apps' / app_id + '-symbolic.svg',
  install_dir: get_option('datadir') / 'icons/hicolor/symbolic/apps',
)
