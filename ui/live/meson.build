ui_sources += files(
  'job.c',
  'live-button.c',
  'live-pane.c',
  'live.c',
  'port-list.c',
  'quirks-offer.c',
  'stand-in.c',
  'traffic-view.c',
  'virtual-view.c',
  'virtual-window.c',
)
