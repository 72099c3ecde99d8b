/* What the commands of apsis-cli share. */
#pragma once

#include "base/error.h"
#include "base/i18n.h"
#include "base/inputs.h"
#include "process.h"
#include "target/target.h"

#include <json-glib/json-glib.h>

/* One call of a command. */
typedef struct
{
  char **args; /* what is left after the options */
  guint n_args;
  const char *output;             /* -o */
  gboolean json;                  /* --json */
  const ApsisTarget *target;      /* --model and --firmware; NULL if they were optional and left out */
  const char *firmware;           /* --firmware as typed, for a command that may get it without --model */
  const char *themes, *languages; /* those to keep, or NULL for all */
} CliCall;

typedef enum
{
  CLI_JSON = 1 << 0,
  CLI_TARGET = 1 << 1,
  CLI_NEEDS_TARGET = 1 << 2,
  CLI_OUTPUT = 1 << 3,
  CLI_NEEDS_OUTPUT = 1 << 4,
  CLI_OUTPUT_ANYWHERE = 1 << 5, /* the arguments are not files that it reads */
  CLI_EDITIONS = 1 << 10,       /* --themes and --languages */
} CliFlags;

typedef struct
{
  const char *name;    /* one word or two: "image list" */
  const char *usage;   /* what follows the name; this and the next two are marked with N_() */
  const char *summary; /* one line */
  const char *details; /* for --help, or NULL */
  CliFlags flags;
  guint min_args, max_args;
  const GOptionEntry *options;        /* its own, or NULL */
  const GOptionEntry *shared_options; /* those it has in common with others, or NULL */
  /* FALSE is exit status 1, with @error on standard error if it is set; a G_OPTION_ERROR is a wrong call, status 2. */
  gboolean (*run) (const CliCall *call, GError **error);
} CliCommand;

#define CLI_COMMAND(name) extern const CliCommand cli_##name;
#include "commands.def"
#undef CLI_COMMAND

/* Ends with NULL. */
extern const CliCommand *const cli_commands[];
/* Every GOptionEntry that @command takes, for describing them. */
GArray *cli_list_options (const CliCommand *command);

#define cli_wrong_call(error, ...)                                                                                     \
  (g_set_error (error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, __VA_ARGS__), (gboolean) FALSE)

/* A line on standard error. */
void cli_warn (const char *format, ...) G_GNUC_PRINTF (1, 2);
/* Prints what was built, on standard output. */
void cli_print_json (JsonBuilder *builder);
/* Adds a member to the open object. */
void cli_json_text (JsonBuilder *builder, const char *name, const char *value);
void cli_json_int (JsonBuilder *builder, const char *name, gint64 value);
void cli_json_bool (JsonBuilder *builder, const char *name, gboolean value);
/* Prints rows (each a GStrv) in aligned columns. */
void cli_print_table (const GPtrArray *rows);

/* Borrowed: the files that the command reads. Its arguments are among them from the start; add any other. */
ApsisInputs *cli_inputs (void);
/* A path of "-" means standard input or output. An input is never replaced, nor is what the command has written. */
GBytes *cli_read (const char *path, gsize limit, GError **error);
gboolean cli_write (const char *path, GBytes *contents, GError **error);
