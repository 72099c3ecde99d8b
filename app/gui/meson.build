apsis_gui = executable('apsis', 'main.c', dependencies: ui_dep, link_whole: libapsis_private, install: true)
install_man('apsis.1')
