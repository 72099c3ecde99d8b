apsis_gui = executable('apsis', 'main.c', dependencies: ui_dep, install: true)
