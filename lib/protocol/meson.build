lib_sources += files(
  'command-set.c',
  'command.c',
  'decoder.c',
  'encoder.c',
  'glk/glk-device-rows.c',
  'glk/glk-drawing-rows.c',
  'glk/glk-file-rows.c',
  'glk/glk-groups.c',
  'glk/glk-input-rows.c',
  'glk/glk-text-rows.c',
  'gtt/gtt-drawing-rows.c',
  'gtt/gtt-enums.c',
  'gtt/gtt-file-rows.c',
  'gtt/gtt-graph-rows.c',
  'gtt/gtt-groups.c',
  'gtt/gtt-input-rows.c',
  'gtt/gtt-object-enums.c',
  'gtt/gtt-object-rows.c',
  'gtt/gtt-picture-rows.c',
  'gtt/gtt-property-rows.c',
  'gtt/gtt-system-rows.c',
  'gtt/gtt-text-rows.c',
  'reference.c',
  'replies.c',
  'script/assembler.c',
  'script/assist.c',
  'script/disassembler.c',
  'script/lexer.c',
  'script/symbols.c',
  'writer.c',
)

# The generator is linked with the rows, so the C compiler is their only reader.
fs = import('fs')
row_sources = []
foreach source : lib_sources
  if fs.name(fs.parent(source)) in ['glk', 'gtt']
    row_sources += source
  endif
endforeach

commands = custom_target(
  'commands',
  output: ['command-ids.h', 'command-emitters.h', 'command-names.c'],
  command: [
    executable(
      'generate-commands',
      '../generate-commands.c',
      row_sources,
      dependencies: lib_deps,
      include_directories: lib_includes,
    ),
    '@OUTPUT@',
  ],
)
lib_deps += declare_dependency(sources: [commands[0], commands[1]])
lib_sources += commands[2]
