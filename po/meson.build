i18n.gettext('apsis', preset: 'glib', args: ['--keyword=apsis_ngettext:1,2', '--add-location=file', '--no-wrap'])

if get_option('tests')
  test('po-check', find_program('check'), suite: 'po')
endif
