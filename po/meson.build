i18n.gettext('apsis', preset: 'glib', args: ['--keyword=apsis_ngettext:1,2', '--no-location'])

if get_option('tests')
  test('po-check', find_program('check'), suite: 'po')
endif
