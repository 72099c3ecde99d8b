apsis_gui = executable('apsis', 'main.c', dependencies: ui_dep, install: true, install_rpath: rpath)
install_man('apsis.1')
