/* An image of a GTT's card. */
#pragma once

#include "formats/storage.h"

/* A partitioned FAT image that holds @files, made by mkfs.fat and mtools. */
GBytes *apsis_card_image_make (const ApsisStorage *files, GCancellable *cancellable, GError **error);
